using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>Like <see cref="BareSizes"/>, for the sizes whose usual range only the data can tell.</summary>
internal static class FieldSizes
{
    /// <summary>The range of so many values is less than their noise's sigma once in two thousand times.</summary>
    private const int EnoughValues = 10;

    /// <summary>The range of fewer values tells nothing.</summary>
    private const int FewestValues = 3;

    /// <summary>That of three values is less than a tenth of their sigma once in four hundred times.</summary>
    private const double RangesOfFewValues = 10;

    /// <summary>A smooth signal that reaches far beyond the data can have a sigma of a few times their range.</summary>
    private const double RangesInSignal = 5;

    /// <summary>In millimetres. Below the first, a sigma is a mere guard against zero. No survey reaches the second.</summary>
    private const double LeastSlip = 1e-4;

    /// <inheritdoc cref="LeastSlip"/>
    private const double LeastSigma = 0.01;

    /// <summary>A correlation length of this share of the points' spacing leaves them all but uncorrelated.</summary>
    private const double LeastShareOfSpacing = 0.02;

    /// <summary>One of this share is usual, so a length that reaches it as kilometres may be meant in them.</summary>
    private const double UsualShareOfSpacing = 0.2;

    private const double MetresPerDegree = 111_200;
    private const double MetresPerKilometre = 1000;
    private const double MillimetresPerMetre = 1000;

    /// <summary>Holds the options of a collocation against the table that it is fitted to.</summary>
    public static void RefuseSlips(Request request, FieldData data, CoordinateSpace space, FieldKind kind)
    {
        if (kind == FieldKind.Undulations)
            request.RefuseBareFrom(CollocationSettings.NoiseSigma, SigmaColumn.AbsurdForHeight);
        RefuseSigmas(request, data.Values, data.Unit);
        RefuseLength(request, data.Points.At, space);
    }

    /// <summary>Holds the noise's and the signal's sigma against the values.</summary>
    public static void RefuseSigmas(Request request, IReadOnlyList<double> values, Unit? unit)
    {
        RefuseSigma(request, CollocationSettings.NoiseSigma, values, unit);
        RefuseVariation(request, CollocationSettings.SignalSigma, values, unit);
    }

    /// <summary>Refuses a bare sigma of an error that is larger than the whole range of the values.</summary>
    public static void RefuseSigma(Request request, OptionSpec option, IReadOnlyList<double> values, Unit? unit) =>
        Refuse(request, option, values, unit, ranges: 1);

    /// <summary>Refuses a bare size of the values' own variation that is several times their range.</summary>
    public static void RefuseVariation(Request request, OptionSpec option, IReadOnlyList<double> values, Unit? unit) =>
        Refuse(request, option, values, unit, RangesInSignal);

    /// <summary>Refuses a bare correlation length that suits the points as kilometres, and not as metres.</summary>
    public static void RefuseLength(Request request, Locations points, CoordinateSpace space)
    {
        if (request.BareNumber(CollocationSettings.Length) is not { } length)
            return;

        double spacing = Spacing(points, space);
        if (length < LeastShareOfSpacing * spacing && length * MetresPerKilometre > UsualShareOfSpacing * spacing)
            throw request.UnitNeeded(CollocationSettings.Length, "m", "far less than the points lie apart", "km");
    }

    private static void Refuse(
        Request request,
        OptionSpec option,
        IReadOnlyList<double> values,
        Unit? unit,
        double ranges
    )
    {
        // A unit that is not known cannot be written after a number, so there would be no way to insist.
        bool canBeWritten = unit is null or { Quantity: Quantity.Length or Quantity.Rate };
        if (request.BareNumber(option) is not { } size || !canBeWritten)
            return;

        double range = RangeOf(request, values, unit);
        string taken = (unit ?? Unit.Metre).Name;
        string perYear = unit?.Quantity == Quantity.Rate ? "/yr" : "";
        if (taken != $"mm{perYear}")
        {
            if (size > ranges * range)
                throw request.UnitNeeded(option, taken, "more than the values vary in all", $"mm{perYear}");
        }
        else if (size is >= LeastSlip and < LeastSigma && size * MillimetresPerMetre <= ranges * range)
        {
            throw request.UnitNeeded(option, taken, "far less than is usual", $"m{perYear}");
        }
    }

    /// <summary>How much the values may vary. Without any, it is what the signal's sigma allows; or else NaN.</summary>
    private static double RangeOf(Request request, IReadOnlyList<double> values, Unit? unit)
    {
        double range = values.Count < FewestValues ? 0 : values.Max() - values.Min();
        if (range > 0)
            return values.Count >= EnoughValues ? range : RangesOfFewValues * range;

        double? signal = request.Size(CollocationSettings.SignalSigma, unit, mayBeZero: true);
        return signal > 0 ? RangesOfFewValues * signal.Value : double.NaN;
    }

    /// <summary>Roughly, in metres: the side of each point's share of their bounding box.</summary>
    private static double Spacing(Locations points, CoordinateSpace space)
    {
        Region box = points.Bounds();
        double side = Math.Sqrt(box.Width * box.Height / points.Count);
        if (!points.IsGeographic)
            return side * space.MetresPerUnit;
        return side * MetresPerDegree * Math.Sqrt(double.CosPi(box.CentreNorth / 180));
    }
}
