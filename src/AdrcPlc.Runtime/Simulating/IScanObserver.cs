namespace AdrcPlc.Runtime.Simulating;

/// <summary>Looks at the values after each scan, and changes none.</summary>
internal interface IScanObserver
{
    void Observe(long scan);
}
