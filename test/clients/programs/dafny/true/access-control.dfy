// Users hold roles, and roles give rights.
datatype Policy = Policy(roles: map<int, set<int>>, rights: map<int, set<int>>)

function Rights(p: Policy, user: int): set<int>
  requires user in p.roles
{
  set role, right | role in p.roles[user] && role in p.rights && right in p.rights[role] :: right
}

function Grant(p: Policy, user: int, role: int): Policy
  requires user in p.roles
{
  Policy(p.roles[user := p.roles[user] + {role}], p.rights)
}

lemma GrantOnlyAdds(p: Policy, user: int, role: int)
  requires user in p.roles && role in p.rights
  ensures Rights(Grant(p, user, role), user) == Rights(p, user) + p.rights[role]
{
  var q := Grant(p, user, role);
  forall right | right in Rights(p, user) + p.rights[role]
    ensures right in Rights(q, user)
  {
    var r :| r in p.roles[user] + {role} && r in p.rights && right in p.rights[r];
    assert r in q.roles[user] && right in q.rights[r];
  }
}

lemma OthersUnchanged(p: Policy, user: int, role: int, other: int)
  requires user in p.roles && other in p.roles && other != user
  ensures Rights(Grant(p, user, role), other) == Rights(p, other)
{
}
