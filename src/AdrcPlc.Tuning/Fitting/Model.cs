namespace AdrcPlc.Tuning.Fitting;

/// <summary>y = Offset + Drift·t + Gain·x, where x answers to the input's change since the start, from rest.</summary>
internal sealed record Model(Dynamics Dynamics, double DeadTime)
{
    /// <summary>Of an integrating plant, per second.</summary>
    public double Gain { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>Only an integrating plant has one: it need not have been in balance at the start.</summary>
    public double Drift { get; init; }

    public double Rms { get; init; } = double.PositiveInfinity;

    /// <summary>The jump in the first or second derivative of y for a unit step: the textbook's b0.</summary>
    public double HighFrequencyGain => Gain / Dynamics.Denominator[0];

    /// <summary>x at each of some times.</summary>
    public void Respond(Series u, ReadOnlySpan<double> times, Span<double> x)
    {
        var (motion, input, at, next) = (default(Motion), 0.0, double.NegativeInfinity, 1);
        var (step, transition) = (double.NaN, default(Transition));
        for (var row = 0; row < times.Length; row++)
        {
            for (; next < u.Count && u.Times[next] + DeadTime < times[row]; next++)
            {
                AdvanceTo(u.Times[next] + DeadTime);
                input = u.Values[next] - u.Values[0];
            }

            AdvanceTo(times[row]);
            x[row] = motion.X;
        }

        // Rows are mostly evenly spaced, and the exponentials are most of the work.
        void AdvanceTo(double time)
        {
            if (next > 1)
            {
                if (!(Math.Abs(time - at - step) <= 1e-9 * step))
                    (step, transition) = (time - at, Dynamics.Over(time - at));
                motion = transition.Apply(motion, input);
            }

            at = time;
        }
    }

    public double[] Predict(Series u, double[] times)
    {
        var y = new double[times.Length];
        Respond(u, times, y);
        for (var i = 0; i < y.Length; i++)
            y[i] = Offset + (Drift * times[i]) + (Gain * y[i]);
        return y;
    }

    /// <summary>With the gain, offset and drift that fit best, which is a linear problem.</summary>
    public Model FittedTo(Series u, Series y, double[] scratch)
    {
        var (t, v) = (y.Times, y.Values);
        var x = scratch.AsSpan(0, y.Count);
        Respond(u, t, x);

        var (meanX, meanT, meanY) = (Mean(x), Mean(t), Mean(v));
        double xx = 0, xt = 0, tt = 0, xy = 0, ty = 0;
        for (var i = 0; i < x.Length; i++)
        {
            var (dx, dt, dy) = (x[i] - meanX, t[i] - meanT, v[i] - meanY);
            (xx, xt, tt, xy, ty) = (xx + (dx * dx), xt + (dx * dt), tt + (dt * dt), xy + (dx * dy), ty + (dt * dy));
        }

        // With no rows before the step, a drift could not be told from the answer to it.
        var determinant = (xx * tt) - (xt * xt);
        var (gain, drift) = Dynamics.IsIntegrating && determinant > 1e-4 * xx * tt
            ? (((xy * tt) - (ty * xt)) / determinant, ((ty * xx) - (xy * xt)) / determinant)
            : (xx > 0 ? xy / xx : 0, 0);
        var (offset, squares) = (meanY - (gain * meanX) - (drift * meanT), 0.0);
        for (var i = 0; i < x.Length; i++)
        {
            var error = v[i] - offset - (gain * x[i]) - (drift * t[i]);
            squares += error * error;
        }

        var rms = double.IsFinite(squares) ? Math.Sqrt(squares / x.Length) : double.MaxValue;
        return this with { Gain = gain, Drift = drift, Offset = offset, Rms = rms };
    }

    private static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += value;
        return sum / values.Length;
    }
}
