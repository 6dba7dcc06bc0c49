using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;

namespace AdrcPlc.Tuning.Fitting;

/// <summary>
/// Least squares on the simulated output. A grid on a few of the rows finds the valley, and a simplex on many of them
/// its floor. Of the kinds of model, the simplest that fits about as well as the best is taken.
/// </summary>
internal sealed class ModelFit(StepTest test)
{
    private const int RoughRows = 1_000;
    private const int FineRows = 40_000;
    private const double AsGood = 1.04;

    private readonly double[] _scratch = new double[test.Y.Count];
    private readonly double _span = test.End - test.U.Times[1];

    public Model Best(Action<double>? progress = null)
    {
        var (rough, fine) = (Reduced(RoughRows), Reduced(FineRows));
        var reach = Math.Min(_span, rough.Y.Times[^1] - rough.U.Times[0]);
        var finest = Math.Max(test.Sampling, reach / RoughRows / 4);
        double[] delays = [0, .. Spread(14, finest, 0.7 * reach)];
        var lags = Spread(12, finest, 3 * reach);

        var oneLag = Fit(from lag in lags from delay in delays select new Model(new(false, lag), delay), 0.25);
        var ramp = Fit(delays.Select(delay => new Model(new(true, 0), delay)), 0.4);
        var laggedRamp = Fit(
            from lag in lags from share in Shares() select new Model(new(true, lag), share * ramp.DeadTime), 0.6);
        var twoLags = Fit(
            from lag in Spread(40, finest, reach)
            from damping in new[] { 0.15, 0.5, 1, 2.5 }
            from share in Shares()
            select new Model(new(false, lag, damping), share * oneLag.DeadTime),
            1);

        // Past a tenth of a percent, a closer fit only follows rounding. A ramp is the limit of ever longer lags.
        var floor = 1e-3 * test.Y.Range;
        var simple = ramp.Rms <= (1.005 * oneLag.Rms) + (floor / 10) ? ramp : oneLag;
        var complex = laggedRamp.Rms <= (1.005 * twoLags.Rms) + (floor / 10) ? laggedRamp : twoLags;
        return simple.Rms <= (AsGood * complex.Rms) + floor ? simple : complex;

        static double[] Shares() => [0, 0.5, 0.9];

        Model Fit(IEnumerable<Model> grid, double done)
        {
            var starts = grid.Select(model => model.FittedTo(rough.U, rough.Y, _scratch)).OrderBy(model => model.Rms);
            var found = starts.Take(3).Select(start => Descend(start, rough, 0.3)).MinBy(model => model.Rms)!;
            var polished = Descend(found, fine, 0.05).FittedTo(test.U, test.Y, _scratch);
            progress?.Invoke(done);
            return polished;
        }
    }

    private static double[] Spread(int count, double from, double to) =>
        Generate.LogSpaced(count, Math.Log10(from), Math.Log10(Math.Max(from, to)));

    // An input that moves in every row is averaged, unless it is so fast that this would lose it: then the start of
    // the recording has steps enough.
    private (Series U, Series Y) Reduced(int rows)
    {
        var (u, y) = (test.U, test.Y);
        if (u.Count <= rows)
            return (u, y.Thinned(rows));

        var averaged = u.Averaged(rows, test.End);
        return averaged.Values.Variance() > 0.9 * u.Values.Variance()
            ? (averaged, y.Thinned(rows))
            : (u.Where(i => i < rows), y.Where(i => y.Times[i] <= u.Times[rows] || i < rows).Thinned(4 * rows));
    }

    private Model Descend(Model start, (Series U, Series Y) data, double stride)
    {
        var (dynamics, best) = (start.Dynamics, start.FittedTo(data.U, data.Y, _scratch));
        var unit = Math.Max(test.Sampling, start.DeadTime + (0.2 * Math.Min(dynamics.Lag, _span)));
        var count = 1 + (dynamics.Lag > 0 ? 1 : 0) + (dynamics.Damping is null ? 0 : 1);
        var scale = best.Rms + (1e-4 * test.Y.Range);
        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Try), CreateVector.Dense<double>(count), CreateVector.Dense(count, stride),
                convergenceTolerance: 1e-6, maximumIterations: 100 * count);
        }
        catch (MaximumIterationsException)
        {
            // The best so far is as good as any in so flat a valley.
        }

        return best;

        double Try(Vector<double> p)
        {
            var lag = count > 1 ? Math.Clamp(dynamics.Lag * Math.Exp(p[1]), test.Sampling / 10, 100 * _span) : 0;
            double? damping = count > 2 ? Math.Clamp(dynamics.Damping!.Value * Math.Exp(p[2]), 0.01, 100) : null;
            var delay = Math.Min(Math.Abs(start.DeadTime + (unit * p[0])), _span);
            var model = new Model(dynamics with { Lag = lag, Damping = damping }, delay)
                .FittedTo(data.U, data.Y, _scratch);
            best = model.Rms < best.Rms ? model : best;
            return Math.Min(model.Rms / scale, 1e100);
        }
    }
}
