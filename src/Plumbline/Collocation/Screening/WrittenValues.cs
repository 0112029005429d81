namespace Plumbline.Collocation.Screening;

/// <summary>How far the values of two rows agree.</summary>
internal enum Agreement
{
    /// <summary>They are the same number.</summary>
    Equal,

    /// <summary>One is the other, rounded to fewer decimals.</summary>
    Rounded,

    /// <summary>They differ by up to the last digit of the shorter, as a difference of two rounded numbers may.</summary>
    WithinLastDigit,

    /// <summary>They are different numbers.</summary>
    None,
}

/// <summary>A column of measured values, read as numbers that were written with so many decimals.</summary>
internal sealed class WrittenValues
{
    /// <summary>Arithmetic such as h − H blurs a value by less than this share of the largest.</summary>
    private const double BlurShare = 1e-11;

    /// <summary>A value with more decimals than these has not been rounded.</summary>
    private const int MostDecimals = 9;

    /// <summary>Nobody rounds values to fewer steps than these over their range. Further zeros are chance.</summary>
    private const double FewestStepsInRange = 10;

    private readonly double[] values;
    private readonly double[]? tolerances;
    private readonly double blur;
    private readonly double coarsestStep;

    private WrittenValues(double[] values, double[]? tolerances, double blur, double coarsestStep)
    {
        this.values = values;
        this.tolerances = tolerances;
        this.blur = blur;
        this.coarsestStep = coarsestStep;
    }

    /// <param name="values">At least one.</param>
    /// <param name="tolerances">For each value, a difference too small to be that of another measurement.</param>
    public static WrittenValues Of(double[] values, double[]? tolerances = null)
    {
        double least = values.Min();
        double most = values.Max();
        double blur = BlurShare * Math.Max(Math.Abs(least), Math.Abs(most));
        return new(values, tolerances, blur, (most - least) / FewestStepsInRange);
    }

    public double Difference(int row, int other) => Math.Abs(values[row] - values[other]);

    /// <summary>The unit of a value's last digit; 0 if it has not been rounded.</summary>
    public double StepOf(int row)
    {
        for (int decimals = 0; decimals <= MostDecimals; decimals++)
        {
            if (Math.Abs(values[row] - Math.Round(values[row], decimals)) <= blur)
                return Math.Min(Math.Pow(10, -decimals), coarsestStep);
        }
        return 0;
    }

    public Agreement Compare(int row, int other)
    {
        double difference = Difference(row, other);
        if (difference <= Tolerance(row, other))
            return Agreement.Equal;

        double rounding = RoundingBetween(row, other);
        if (difference <= rounding / 2 + blur)
            return Agreement.Rounded;
        return difference < rounding ? Agreement.WithinLastDigit : Agreement.None;
    }

    /// <summary>The largest difference of two true values that leaves them in this agreement once written.</summary>
    public double HalfWindow(int row, int other, Agreement agreement)
    {
        double ofEquals = Math.Max(Tolerance(row, other), FinerStep(row, other) / 2);
        return agreement == Agreement.Equal ? ofEquals : Math.Max(ofEquals, RoundingBetween(row, other));
    }

    public double FinerStep(int row, int other) => Math.Min(StepOf(row), StepOf(other));

    private double Tolerance(int row, int other) =>
        tolerances is null ? blur : blur + Math.Min(tolerances[row], tolerances[other]);

    /// <summary>The coarser of two steps; 0 if they are the same, as then neither value is the other rounded.</summary>
    private double RoundingBetween(int row, int other)
    {
        double one = StepOf(row);
        double another = StepOf(other);
        return one == another ? 0 : Math.Max(one, another);
    }
}
