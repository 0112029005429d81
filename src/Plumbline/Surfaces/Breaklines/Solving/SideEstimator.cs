using Plumbline.Collocation;
using Plumbline.Collocation.Local;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>
/// Finds the covariance under which shots that are left out are predicted best, in value and in sigma. A likelihood of all
/// shots together does not exist here, as each target has a plane of its own.
/// </summary>
/// <remarks>
/// Its variables are the logarithms of the signal's variation over one spacing, of the length and of the noise, since
/// the data tell the first far better than the signal's sigma. What the options give stays as it is.
/// </remarks>
internal sealed class SideEstimator(Linework linework, Term[] terms, CollocationOptions options, RunControl control)
{
    /// <summary>The slope's sigma is so many times the RMS slope between neighbours, so that it hardly holds a plane back.</summary>
    private const double SlopeAllowance = 2;

    /// <summary>In spacings. A shorter signal is noise, and a longer one is the local plane.</summary>
    private static readonly Interval Lengths = new(0.5, 30);

    private const double FirstLength = 3;

    /// <summary>The range of the variation and of the noise, in the typical misfit.</summary>
    private static readonly Interval Sizes = new(0.01, 100);

    /// <summary>Misfits below this share of the range of the heights are rounding.</summary>
    private const double Rounding = 1e-6;

    /// <summary>A gain in deviance below this is not worth another step.</summary>
    private const double Tolerance = 0.5;

    private static readonly CovarianceFamily[] Families =
    [
        CovarianceFamily.Exponential,
        CovarianceFamily.Matern32,
        CovarianceFamily.Matern52,
    ];

    private readonly double slopeSigma = SlopeAllowance * RmsSlope(linework, terms);

    public SideModel Run()
    {
        double typical = TypicalMisfit();
        CovarianceFamily[] families = options.Covariance is { } given ? [given] : Families;
        List<(SideModel Model, double Deviance)> fits = [];
        foreach (CovarianceFamily family in families)
        {
            control.Report("Estimating the covariance", (double)fits.Count / families.Length);
            fits.Add(Fit(family, typical));
        }
        return fits.MinBy(fit => fit.Deviance).Model;
    }

    private static double RmsSlope(Linework linework, Term[] terms)
    {
        double rises = 0;
        double runs = 1e-100;
        foreach (Term term in terms)
        {
            foreach (Sample sample in term.Samples.Where(sample => sample.Fading == 0))
            {
                double height = linework.Shots[sample.From].Towards(linework.Shots[sample.To], sample.Share).Height;
                rises += Math.Pow(height - linework.Shots[term.Shot].Height, 2);
                runs += sample.Offset.Dot(sample.Offset);
            }
        }

        // The spots may all lie on level ground, while the faces between the lines are steep.
        double mean = linework.Shots.Take(linework.NodeCount).Select(node => node.Height).DefaultIfEmpty().Average();
        double relief = Vectors.Rms(
            linework.Shots.Take(linework.NodeCount).Select(node => node.Height - mean).DefaultIfEmpty()
        );
        return Math.Max(Math.Sqrt(rises / runs), relief / (Lengths.High * linework.Spacing));
    }

    private double TypicalMisfit()
    {
        double range = linework.Shots.Max(shot => shot.Height) - linework.Shots.Min(shot => shot.Height);
        double least = Rounding * (range > 0 ? range : 1);

        // Any covariance shows the size of the misfits, so long as it leaves the slope free.
        double size = Math.Max(least, Sizes.Low * slopeSigma * linework.Spacing);
        SideModel rough = ModelOf(CovarianceFamily.Matern32, size, FirstLength * linework.Spacing, size);
        double[] misfits = [.. Misfits(rough).Select(misfit => Math.Abs(misfit.Residual))];
        return Math.Max(least, Math.Max(Vectors.Median(misfits), Sizes.Low * Vectors.Rms(misfits)));
    }

    private (SideModel, double) Fit(CovarianceFamily family, double typical)
    {
        SideModel ModelAt(double[] x) =>
            ModelOf(family, typical * Math.Exp(x[0]), linework.Spacing * Math.Exp(x[1]), typical * Math.Exp(x[2]));
        double DevianceAt(double[] x)
        {
            Misfit[] misfits = Misfits(ModelAt(x));
            double[] squares = Array.ConvertAll(misfits, misfit => misfit.Residual * misfit.Residual);
            return ErrorScore.Deviance(squares, Array.ConvertAll(misfits, misfit => misfit.Variance));
        }

        Interval[] bounds = Array.ConvertAll([Sizes, Lengths, Sizes], range => new Interval(
            Math.Log(range.Low),
            Math.Log(range.High)
        ));
        Trial start = Minimiser.Scan(
            DevianceAt,
            [
                [0, 1.5],
                [Math.Log(FirstLength)],
                [-1.5, 0],
            ]
        );
        Trial best = Minimiser.Refine(DevianceAt, start, bounds, Tolerance);
        return (ModelAt(best.X), best.Value);
    }

    private SideModel ModelOf(CovarianceFamily family, double variation, double length, double noiseSigma)
    {
        length = options.Length ?? length;
        double signalSigma = options.SignalSigma ?? variation / Math.Sqrt(1 - family.At(linework.Spacing / length));
        SignalCovariance signal = options.ExcludesSignal
            ? SignalCovariance.None
            : new StationaryCovariance(family, signalSigma, length, Anisotropy.None);
        return new(linework, new(signal, options.NoiseSigma ?? noiseSigma), slopeSigma);
    }

    private Misfit[] Misfits(SideModel model) => control.Silent.Map(terms.Length, i => terms[i].MisfitUnder(model));
}
