<?xml version="1.0"?>
<benchmark tool="syllog_benchexec.tool" timelimit="60 s" memlimit="4 GB" cpuCores="1">
  <!-- Below memlimit, so that the solver answers unknown before it is killed. -->
  <option>--memory-limit=3000</option>
  <rundefinition name="default"/>
  <tasks name="problems">
    <include>problems/*.smt2</include>
  </tasks>
</benchmark>
