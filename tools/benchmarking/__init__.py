"""Times mcdelta and MG5_aMC on the same physics. docs/performance.md gives the method."""
