namespace AdrcPlc.Blocks.Control;

/// <summary>An offset that has taken up the jump of a transfer fades like a first-order lag.</summary>
internal static class FadingOffset
{
    // Left to fade on, an offset would turn subnormal, and such numbers are slow.
    private const double Spent = 1e-100;

    public static double FadePerScan(double cycle, double transferTime) =>
        transferTime > 0 ? Math.Exp(-cycle / transferTime) : 0;

    public static double Next(double offset, double fadePerScan) => Math.Abs(offset) > Spent ? offset * fadePerScan : 0;
}
