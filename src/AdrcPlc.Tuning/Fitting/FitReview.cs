using AdrcPlc.Runtime.Text;
using MathNet.Numerics.LinearRegression;
using MathNet.Numerics.Statistics;

namespace AdrcPlc.Tuning.Fitting;

/// <summary>What an expert would say of a test and its fit.</summary>
internal sealed class FitReview
{
    private const int MostStepsCompared = 12;

    private readonly StepTest _test;
    private readonly Model _model;
    private readonly double _response;

    // None if the input moves too often for its steps to be judged one by one.
    private readonly InputStep[] _steps;

    public FitReview(StepTest test, Model model)
    {
        (_test, _model) = (test, model);
        var steps = InputStep.AllOf(test).Take(MostStepsCompared + 1).ToArray();
        _steps = steps.Length > MostStepsCompared ? [] : steps;
        var fitted = model.Predict(test.U, test.Y.Times);
        _response = fitted.Max() - fitted.Min();

        // From one row to the next, what the model misses hardly changes, and the noise does.
        var errors = test.Y.Values.Zip(fitted, (y, fit) => y - fit);
        Noise = errors.Zip(errors.Skip(1), (a, b) => b - a).RootMeanSquare() / Math.Sqrt(2);
    }

    /// <summary>The measurement's standard deviation.</summary>
    public double Noise { get; }

    /// <summary>Whether the gain could as well be 0, or of the other sign.</summary>
    public bool ShowsNothing => !(_response * Math.Sqrt(_test.Y.Count) > 10 * _model.Rms);

    public IEnumerable<string> Warnings =>
        new[] { PoorFit(), LostInNoise(), TooShort(), NothingBefore(), UnevenGain(),
            CoarseSampling() }.OfType<string>();

    private static string Percent(double share) => $"{Show.Number(100 * share, 2)} %";

    private static string Seconds(double time) => $"{Show.Number(time, 3)} s";

    private string? PoorFit() =>
        Math.Sqrt(Math.Max(0, (_model.Rms * _model.Rms) - (Noise * Noise))) / _response is > 0.05 and var miss
        && _model.Rms > 1.2 * Noise
            ? $"the fit is poor: beyond the noise, it misses by {Percent(miss)} of the response. Something else may "
                + "have moved the plant, or it was not at rest at the start"
            : null;

    private string? LostInNoise() => _response < 10 * Noise
        ? $"the step is lost in noise, which is {Percent(Noise / _response)} of the response; make a larger step"
        : null;

    private string? TooShort()
    {
        var (u, needed) = (_test.U, _model.DeadTime + (3 * _model.Dynamics.Slowest));
        var longest = u.Times.Skip(1).Zip(u.Times.Skip(2).Append(_test.End), (from, to) => to - from).Max();

        // An input that keeps moving tells the gain as well, in about twice the time.
        var known = u.Count > MostStepsCompared ? Math.Max(longest, (_test.End - u.Times[1]) / 2) : longest;
        return known < needed
            ? $"the test is too short to settle, so the gain is uncertain; hold one step for {Seconds(needed)} or more"
            : null;
    }

    private string? NothingBefore() =>
        _steps is [var first, ..] && _test.Y.Times.Count(time => time < first.Start) < 3
            ? "there are next to no rows before the step, so the plant is only assumed to have been at rest"
            : null;

    private string? CoarseSampling() => _model.Dynamics is { IsIntegrating: false } lag && lag.Lag < 2 * _test.Sampling
        ? $"rows every {Seconds(_test.Sampling)} are too few for so fast a plant; record faster"
        : null;

    // Each step gets a gain of its own, with the same lags. It tells only if that fits clearly better.
    private string? UnevenGain()
    {
        var (u, y) = (_test.U, _test.Y.Thinned(5_000));
        var lasting = _model.DeadTime + _model.Dynamics.Slowest;
        var steps = _steps.Where(step => step.Start + lasting < _test.End).ToList();
        if (steps.Count(IsTelling) < 2 || y.Count < 5 * (_steps.Length + 1))
            return null;

        var answers = steps.ConvertAll(step => (_model with { Offset = 0, Drift = 0 }).Predict(step.Course, y.Times));
        var errors = y.Values.Zip(_model.Predict(u, y.Times), (seen, fit) => seen - fit).ToArray();
        double[][] rows =
        [
            .. y.Times.Select((time, row) =>
                (double[])[.. answers.Select(a => a[row] / _response), 1, .. _model.Drift == 0
                    ? []
                    : new[] { time / _test.End }]),
        ];
        var extra = MultipleRegression.QR(rows, errors);
        var factors = steps.Index().Where(step => IsTelling(step.Item))
            .Select(step => 1 + (extra[step.Index] / _response));
        var left = rows.Zip(errors, (row, error) => error - row.Zip(extra, (a, b) => a * b).Sum()).RootMeanSquare();
        return factors.Max() > 1.2 * factors.Min() && left < 0.9 * errors.RootMeanSquare()
            ? $"the gain differs between steps, from {Show.Number(factors.Min() * _model.Gain, 3)} to "
                + $"{Show.Number(factors.Max() * _model.Gain, 3)}; test where the plant will run, or schedule b0"
            : null;

        bool IsTelling(InputStep step) => step.Course.Range > u.Range / 10 && step.HeldFor > lasting / 2;
    }
}
