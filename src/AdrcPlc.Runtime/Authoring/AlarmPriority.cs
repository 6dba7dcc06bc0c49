namespace AdrcPlc.Runtime.Authoring;

/// <summary>How soon an operator must act on an alarm.</summary>
public enum AlarmPriority
{
    /// <summary>When there is time.</summary>
    Low,

    /// <summary>Soon.</summary>
    Medium,

    /// <summary>At once.</summary>
    High,
}
