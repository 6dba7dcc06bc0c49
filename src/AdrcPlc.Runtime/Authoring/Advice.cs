namespace AdrcPlc.Runtime.Authoring;

/// <summary>Takes a block's warnings while a diagram is checked.</summary>
public sealed class Advice
{
    internal Advice(bool drivesPlc) => DrivesPlc = drivesPlc;

    /// <summary>Whether the block is meant to run against a PLC.</summary>
    public bool DrivesPlc { get; }

    internal List<(string Pin, string Message)> Warnings { get; } = [];

    /// <summary>Warns at the place where the file gives the pin.</summary>
    public void Warn(string pin, string message) => Warnings.Add((pin, message));
}
