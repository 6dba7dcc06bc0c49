namespace AdrcPlc.Blocks.Control;

/// <summary>
/// What a tuning comes to, in the coordinates of one form (Herbst 2016, doi:10.1109/TIE.2015.2499168):
/// <code>
/// x(k) = A·x(k−1) + B·ua + L·y        law = Reference·r − Weights·x(k)
/// </code>
/// </summary>
internal readonly record struct AdrcGains
{
    public AdrcGains(int order, AdrcForm form, AdrcTuning tuning, double cycle)
    {
        var (b0, t) = (tuning.B0, cycle);
        var omega = SettlingRadians(order) / tuning.SettlingTime;

        // The plant as the observer imagines it: a chain of integrators driven by f + b0·u.
        var ad = order == 1
            ? new Matrix(new(1, 0, 0), default, new(t, 0, 1))
            : new Matrix(new(1, 0, 0), new(t, 1, 0), new(t * t / 2, t, 1));
        var w = (tuning.DiscreteGains ? DiscreteLaw(order, omega, t) : ContinuousLaw(order, omega)) * (1 / b0);
        var l = tuning.HalfGainObserver
            ? HalfGainObserver(order, tuning.KEso * omega, t)
            : Observer(order, tuning.KEso * omega, t);

        var bd = new Vector(ad.F.Y, ad.F.Dy, 0) * b0;
        var s = form == AdrcForm.LagReduced ? w : new Vector(1, 1, 1);
        var inverse = new Vector(1 / s.Y, order == 1 ? 0 : 1 / s.Dy, 1 / s.F);

        A = new Matrix(Corrected(ad.Y) * inverse.Y, Corrected(ad.Dy) * inverse.Dy, Corrected(ad.F) * inverse.F);
        B = Corrected(bd);
        L = s * l;
        Weights = form == AdrcForm.LagReduced ? new Vector(1, 1, 1) : w;
        Reference = w.Y;
        MeasurementGain = Weights.Dot(L);
        (FromPlantUnits, ToPlantUnits) = (s, inverse);
        B0 = b0;
        TransferTime = tuning.TransferTime ?? (1 / omega);
        Fade = FadingOffset.FadePerScan(t, TransferTime);

        // S·(I − L·C)·column, where C picks y.
        Vector Corrected(Vector column) => s * (column - (l * column.Y));
    }

    // A field, since a property would copy all of it for each use.
    public readonly Matrix A;

    public Vector B { get; }

    public Vector L { get; }

    public Vector Weights { get; }

    public double Reference { get; }

    /// <summary>How much the law falls for each unit of this scan's y.</summary>
    public double MeasurementGain { get; }

    public Vector FromPlantUnits { get; }

    public Vector ToPlantUnits { get; }

    public double B0 { get; }

    public double TransferTime { get; }

    /// <summary>What is left of a transfer's offset after one scan.</summary>
    public double Fade { get; }

    public bool AreFinite => A.IsFinite && (B + L + Weights + FromPlantUnits + ToPlantUnits).IsFinite;

    public double Law(double r, Vector x) => (Reference * r) - Weights.Dot(x);

    /// <summary>The state of a plant that rests at y under ua.</summary>
    public Vector AtRest(double y, double ua) => FromPlantUnits * new Vector(y, 0, -B0 * ua);

    /// <summary>The settling time times the bandwidth.</summary>
    public static double SettlingRadians(int order) => order == 1 ? 4 : 6;

    private static Vector ContinuousLaw(int order, double omega) =>
        order == 1 ? new(omega, 0, 1) : new(omega * omega, 2 * omega, 1);

    // After Herbst and Madonski, arXiv 2211.07309.
    private static Vector DiscreteLaw(int order, double omega, double t)
    {
        var p = Math.Exp(-omega * t);
        return order == 1 ? new((1 - p) / t, 0, 1) : new((1 - p) * (1 - p) / (t * t), (1 - p) * (3 + p) / (2 * t), 1);
    }

    private static Vector Observer(int order, double omega, double t)
    {
        var z = Math.Exp(-omega * t);
        return order == 1
            ? new(1 - (z * z), 0, (1 - z) * (1 - z) / t)
            : new(1 - (z * z * z), 1.5 * (1 - z) * (1 - z) * (1 + z) / t, Math.Pow(1 - z, 3) / (t * t));
    }

    // After Herbst, Hempel, Göhrt and Streif, arXiv 2003.03986: a pair of poles z·exp(±j·angle), and at order 2 also z.
    // In terms of the pair's squared distance from 1, which keeps its digits where the cycle is short.
    private static Vector HalfGainObserver(int order, double omega, double t)
    {
        var (z, angle) = (Math.Exp(-omega * t / 2), Math.Sqrt((2 * order) - 1) * omega * t / 2);
        var distance = ((1 - z) * (1 - z)) + (4 * z * Math.Pow(Math.Sin(angle / 2), 2));
        return order == 1
            ? new(1 - (z * z), 0, distance / t)
            : new(1 - (z * z * z), (1 + z) * ((2 * (1 - z) * (1 - z)) + distance) / (2 * t),
                (1 - z) * distance / (t * t));
    }
}
