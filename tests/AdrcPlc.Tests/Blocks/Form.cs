namespace AdrcPlc.Tests.Blocks;

/// <summary>One of ADRC's four forms, and the settings that put a diagram's block <c>adrc</c> into it.</summary>
internal sealed record Form(bool IsIncremental, string Name)
{
    public static Form[] All { get; } =
        [new(false, "standard"), new(false, "lagReduced"), new(true, "standard"), new(true, "lagReduced")];

    public string[] Settings =>
        [$"blocks.adrc.type={(IsIncremental ? "IncrementalAdrc" : "Adrc")}", $"blocks.adrc.form={Name}"];

    /// <summary>For a diagram in which <c>adrc</c> feeds <c>station</c>.</summary>
    public string[] SettingsFor(string output) => IsIncremental
        ? [.. Settings, $"blocks.sum={{ type: LimitingIntegrator, du: adrc, uApplied: {output} }}",
            "blocks.station.in=sum"]
        : Settings;

    public override string ToString() => IsIncremental ? $"incremental {Name}" : Name;
}
