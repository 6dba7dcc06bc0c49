using AdrcPlc.Blocks.Control;

namespace Samples;

public static class Controllers
{
    public static double Positional()
    {
        const double Cycle = 0.01;
        var adrc = new AdrcController(order: 1, Cycle, new AdrcTuning(B0: 2, SettlingTime: 1));
        var limiter = new Limiter(Cycle, min: 0, max: 10, rateUp: 5, rateDown: 5);

        double y = 0, u = 0;
        for (var k = 0; k < 500; k++)
        {
            u = limiter.Follow(adrc.Update(r: 8, y, uApplied: u), uApplied: u);
            y += Cycle * ((2 * u) - y); // stands in for the plant
        }

        return y;
    }

    public static double Incremental()
    {
        const double Cycle = 0.01;
        var pi = new IncrementalPiController(Cycle, kp: 1, ti: 1);
        var adrc = new IncrementalAdrcController(order: 1, Cycle, new AdrcTuning(B0: 2, SettlingTime: 1));
        var limiter = new Limiter(Cycle, min: 0, max: 10);

        double y = 0, u = 0;
        for (var k = 0; k < 500; k++)
        {
            adrc.Enable = k >= 50; // takes over from the PI in the middle of the step, with no jump
            pi.Enable = !adrc.Enable;
            u = limiter.Add(pi.Update(r: 8, y) + adrc.Update(r: 8, y, uApplied: u), uApplied: u);
            y += Cycle * ((2 * u) - y);
        }

        return y;
    }

    public static double ShortPath(
        AdrcController adrc, double r, double u, Func<double> measure, Action<double> actuate)
    {
        var prepared = adrc.Prepare(r, uApplied: u);
        var y = measure();
        actuate(prepared.For(y));
        u = adrc.Update(r, y, uApplied: u);
        return u;
    }
}
