using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The columns of the design A of a scalar field: those of its <see cref="Plumbline.Trend"/>, and then one for each
/// covariate. It is made from the observations' sites, and gives the rows of targets in the same terms.
/// </summary>
internal sealed class TrendBasis
{
    /// <summary>A constant, and the three components of the ellipsoid's normal.</summary>
    private const int DatumParameters = 4;

    private readonly PolynomialBasis polynomial;
    private readonly LocalFrame frame;
    private readonly CentredCovariate[] covariates;

    private TrendBasis(Trend trend, PolynomialBasis polynomial, LocalFrame frame, CentredCovariate[] covariates)
    {
        Trend = trend;
        this.polynomial = polynomial;
        this.frame = frame;
        this.covariates = covariates;
    }

    public Trend Trend { get; }

    /// <summary>The terms, where they were chosen one by one.</summary>
    public IReadOnlyList<PolynomialTerm>? Terms { get; private init; }

    public IReadOnlyList<Covariate> Covariates => Array.ConvertAll(covariates, covariate => covariate.Source);

    /// <param name="options">The trend or its terms, and the attributes that are further columns.</param>
    /// <param name="sites">The sites of the observations.</param>
    /// <param name="frame">Their frame.</param>
    /// <exception cref="PlumblineException">The sites lack one of those attributes.</exception>
    public static TrendBasis Of(CollocationOptions options, Sites sites, LocalFrame frame)
    {
        Trend trend = options.NamedTrend;
        PolynomialTerm[]? terms = options.AllTerms;
        PolynomialBasis polynomial = terms is null
            ? PolynomialBasis.Of(trend, sites)
            : PolynomialBasis.OfTerms(terms, sites);
        CentredCovariate[] columns =
        [
            .. options.Covariates.Select(covariate => CentredCovariate.Of(covariate, sites, trend)),
        ];
        return new(trend, polynomial, frame, columns) { Terms = terms?.AsReadOnly() };
    }

    /// <summary>The number of columns.</summary>
    public static int ParameterCount(CollocationOptions options)
    {
        int ofNamed = options.Trend == Trend.Datum ? DatumParameters : PolynomialBasis.TermCount(options.Trend);
        return (options.AllTerms?.Length ?? ofNamed) + options.Covariates.Count;
    }

    /// <summary>The columns in the terms that a user knows.</summary>
    public StatedTerms Stated()
    {
        StatedTerms own = Trend == Trend.Datum ? StatedDatum() : polynomial.Stated();
        int count = own.Names.Length + covariates.Length;
        double[] OfCovariate(CentredCovariate covariate, int index)
        {
            double[] column = Vectors.Unit(count, own.Names.Length + index);
            column[0] -= covariate.Centre;
            return column;
        }
        double[] Padded(double[] column) => [.. column, .. new double[covariates.Length]];
        return new(
            [.. own.Names, .. Covariates.Select(covariate => covariate.Name)],
            [.. own.Columns.Select(Padded), .. covariates.Select(OfCovariate)]
        );
    }

    /// <summary>The columns of A at some positions.</summary>
    /// <param name="locations">The positions.</param>
    /// <param name="sites">The same positions in the frame.</param>
    public double[][] Design(Locations locations, Sites sites)
    {
        double[][] own = Trend == Trend.Datum ? DatumDesign(locations) : polynomial.Design(sites);
        return [.. own, .. covariates.Select(covariate => covariate.Column(sites))];
    }

    /// <summary>
    /// The raw columns (1, cos φ cos λ, cos φ sin λ, sin φ) are almost constant in a small area. These span the same
    /// space: the normal is turned into the frame, and that at the frame's origin is taken off.
    /// </summary>
    private double[][] DatumDesign(Locations locations)
    {
        double[][] design = Vectors.Build(DatumParameters, _ => new double[locations.Count]);
        for (int i = 0; i < locations.Count; i++)
        {
            Vector3D offset = frame.NormalOffset(locations.East[i], locations.North[i]);
            design[0][i] = 1;
            design[1][i] = offset.X;
            design[2][i] = offset.Y;
            design[3][i] = offset.Z;
        }
        return design;
    }

    /// <summary>Undoes the turn and the shift of <see cref="DatumDesign"/>.</summary>
    private StatedTerms StatedDatum()
    {
        Vector3D x = frame.Rotate(new(1, 0, 0));
        Vector3D y = frame.Rotate(new(0, 1, 0));
        Vector3D z = frame.Rotate(new(0, 0, 1));
        return new(
            ["1", "cos lat cos lon", "cos lat sin lon", "sin lat"],
            [
                [1, 0, 0, 0],
                [0, x.X, y.X, z.X],
                [0, x.Y, y.Y, z.Y],
                [-1, x.Z, y.Z, z.Z],
            ]
        );
    }

    /// <summary>
    /// An attribute as a column, less a centre, so that a large mean does not make it nearly a constant.
    /// </summary>
    private readonly record struct CentredCovariate(Covariate Source, double Centre)
    {
        /// <summary>Without a trend, no constant would take up the centre, so none is taken off.</summary>
        public static CentredCovariate Of(Covariate source, Sites sites, Trend trend)
        {
            double[] values = sites.Attributes[source.Name];
            return new(source, trend == Trend.None ? 0 : (values.Min() + values.Max()) / 2);
        }

        public double[] Column(Sites sites)
        {
            double centre = Centre;
            return Array.ConvertAll(sites.Attributes[Source.Name], value => value - centre);
        }
    }
}
