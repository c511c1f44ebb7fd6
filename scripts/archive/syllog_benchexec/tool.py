"""Tells BenchExec how to run the archive and how to read its answer."""

from benchexec import result
from benchexec.tools.template import BaseTool2

ANSWERS = {
    "sat": result.RESULT_TRUE_PROP,
    "unsat": result.RESULT_FALSE_PROP,
    "unknown": result.RESULT_UNKNOWN,
}


class Tool(BaseTool2):
    REQUIRED_PATHS = ["syllog", "node", "dist", "node_modules"]

    def name(self):
        return "syllog"

    def executable(self, tool_locator):
        return tool_locator.find_executable("syllog")

    def version(self, executable):
        return self._version_from_tool(executable, line_prefix="syllog")

    def cmdline(self, executable, options, task, rlimits):
        return [executable, "--quiet", *options, task.single_input_file]

    def determine_result(self, run):
        lines = [line.strip() for line in run.output]
        answers = [ANSWERS[line] for line in lines if line in ANSWERS]
        if not answers or any(line.startswith("(error") for line in lines):
            return result.RESULT_ERROR
        if len(answers) == 1:
            return answers[0]
        return result.RESULT_UNKNOWN if result.RESULT_UNKNOWN in answers else result.RESULT_DONE
