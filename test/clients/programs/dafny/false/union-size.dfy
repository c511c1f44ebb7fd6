// Forgets that the two groups may overlap.
method Invite(friends: set<int>, colleagues: set<int>) returns (guests: set<int>, seats: nat)
  ensures friends <= guests && colleagues <= guests
  ensures seats == |guests|
{
  guests := friends + colleagues;
  seats := |friends| + |colleagues|;
}
