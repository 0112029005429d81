using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Velocities.Signals;

/// <summary>
/// Places as rows of a collocation: for each <see cref="VelocityRow"/> of each place, the
/// <see cref="VelocityColumns"/> that the signal reads, and the row of the design A for the rotations.
/// </summary>
/// <remarks>
/// The trend is v = Ω × X (Qu et al. 2019, equation 2), with X on the ellipsoid. The component along a unit tangent a
/// is a·v = Ω·(X × a), and along a tangent e it changes by Ω·(e × a).
/// </remarks>
internal sealed class VelocityRows
{
    public const int PerStation = 2;
    public const int PerTarget = 6;

    /// <summary>The components of Ω, which are a block's columns of the design.</summary>
    public const int PerRotation = 3;

    /// <summary>From mas/yr times metres to mm/yr: the thousands cancel, and leave the radians in a second.</summary>
    private const double RotationToVelocity = Math.PI / 180 / 3600;

    /// <summary>From mm/yr per metre to nanostrain/yr.</summary>
    private const double ToNanostrain = 1e6;

    /// <summary>Keeps tan φ finite at a pole, where east and north have no meaning.</summary>
    private const double SmallestCosLatitude = 1e-9;

    private readonly LocalFrame frame;
    private readonly VelocityMethod method;
    private readonly double[][] columns;

    private VelocityRows(LocalFrame frame, VelocityMethod method, double[][] columns, double[][] design)
    {
        this.frame = frame;
        this.method = method;
        this.columns = columns;
        Sites = VelocityColumns.ToSites(columns);
        Design = design;
    }

    public Sites Sites { get; }

    /// <summary>The columns of A.</summary>
    public double[][] Design { get; }

    /// <param name="places">Longitudes and latitudes.</param>
    /// <param name="rotationOf">The number of each place's rotation.</param>
    /// <param name="rotationCount">The number of rotations.</param>
    /// <param name="frame">The frame of the sites.</param>
    /// <param name="method">Which of the two signals the sites are for.</param>
    /// <param name="perPlace"><see cref="PerStation"/> or <see cref="PerTarget"/>.</param>
    public static VelocityRows Of(
        Locations places,
        int[] rotationOf,
        int rotationCount,
        LocalFrame frame,
        VelocityMethod method,
        int perPlace
    )
    {
        int count = places.Count * perPlace;
        int width = perPlace == PerStation ? VelocityColumns.StationWidth : VelocityColumns.TargetWidth;
        double[][] columns = Vectors.Build(width, _ => new double[count]);
        double[][] design = Vectors.Build(PerRotation * rotationCount, _ => new double[count]);
        var rows = new VelocityRows(frame, method, columns, design);

        for (int i = 0; i < places.Count; i++)
        {
            Place place = Place.At(places.East[i], places.North[i], rotationOf[i], frame);
            for (int k = 0; k < perPlace; k++)
                rows.Write(i * perPlace + k, (VelocityRow)k, place);
        }
        return rows;
    }

    private static bool IsOfEast(VelocityRow kind) =>
        kind is VelocityRow.East or VelocityRow.EastAlongEast or VelocityRow.EastAlongNorth;

    private static bool IsAlongEast(VelocityRow kind) =>
        kind is VelocityRow.EastAlongEast or VelocityRow.NorthAlongEast;

    private static void Put(double[][] table, int column, int row, Vector3D vector) =>
        (table[column][row], table[column + 1][row], table[column + 2][row]) = vector;

    private void Write(int row, VelocityRow kind, in Place place)
    {
        Put(columns, VelocityColumns.Position, row, place.Local);
        columns[VelocityColumns.Block][row] = place.Rotation;
        if (kind is VelocityRow.East or VelocityRow.North)
            WriteVelocity(row, kind, place);
        else
            WriteDerivative(row, kind, place);
    }

    private void WriteVelocity(int row, VelocityRow kind, in Place place)
    {
        Vector3D a = IsOfEast(kind) ? place.East : place.North;
        Put(Design, PerRotation * place.Rotation, row, RotationToVelocity * place.EarthFixed.Cross(a));
        WriteComponent(row, kind, place, columnOffset: 0);
    }

    private void WriteDerivative(int row, VelocityRow kind, in Place place)
    {
        Vector3D a = IsOfEast(kind) ? place.East : place.North;
        Vector3D e = ToNanostrain * (IsAlongEast(kind) ? place.East : place.North);
        Put(Design, PerRotation * place.Rotation, row, RotationToVelocity * e.Cross(a));
        Put(columns, VelocityColumns.Along, row, frame.Rotate(e));
        WriteComponent(row, kind, place, VelocityColumns.ToDerivative);

        // The axes turn as the place moves, so a derivative also takes something of the fields' values.
        if (method == VelocityMethod.Coupled)
        {
            // Carried along the surface, a tangent tips down by the curvature.
            double curvature = IsAlongEast(kind) ? place.CurvatureEast : place.CurvatureNorth;
            Vector3D tip = -curvature * frame.Rotate(place.Up);
            Put(columns, VelocityColumns.First, row, a.Dot(e) * tip);
            Put(columns, VelocityColumns.Second, row, place.Up.Cross(a).Dot(e) * tip);
        }
        else if (IsAlongEast(kind))
        {
            // Going east, the east and north axes turn by tan φ over the radius.
            double turn =
                ToNanostrain * place.CurvatureEast * place.Up.Z / Math.Max(SmallestCosLatitude, place.North.Z);
            if (IsOfEast(kind))
                columns[VelocityColumns.Second][row] = -turn;
            else
                columns[VelocityColumns.First][row] = turn;
        }
    }

    /// <summary>The weights that pick the row's component from the two fields, or from their derivatives.</summary>
    private void WriteComponent(int row, VelocityRow kind, in Place place, int columnOffset)
    {
        int first = VelocityColumns.First + columnOffset;
        int second = VelocityColumns.Second + columnOffset;
        if (method == VelocityMethod.Separate)
        {
            columns[IsOfEast(kind) ? first : second][row] = 1;
            return;
        }

        Vector3D a = IsOfEast(kind) ? place.East : place.North;
        Put(columns, first, row, frame.Rotate(a));
        Put(columns, second, row, frame.Rotate(place.Up.Cross(a)));
    }

    /// <summary>What all rows of a place share. Its axes are Earth-fixed unit vectors.</summary>
    private readonly record struct Place(
        Vector3D EarthFixed,
        Vector3D Local,
        Vector3D East,
        Vector3D North,
        Vector3D Up,
        double CurvatureEast,
        double CurvatureNorth,
        int Rotation
    )
    {
        public static Place At(double longitude, double latitude, int rotation, LocalFrame frame)
        {
            Vector3D earthFixed = Grs80.ToCartesian(longitude, latitude);
            Vector3D local = frame.ToLocal(longitude, latitude);
            (Vector3D east, Vector3D north, Vector3D up) = Grs80.Axes(longitude, latitude);
            (double curvatureEast, double curvatureNorth) = Grs80.Curvatures(latitude);
            return new(earthFixed, local, east, north, up, curvatureEast, curvatureNorth, rotation);
        }
    }
}
