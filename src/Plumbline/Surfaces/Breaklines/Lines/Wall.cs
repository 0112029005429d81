using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>
/// The top and the foot of a wall. They are shot at different places along it, so in plan they cross back and forth,
/// and the ground at the foot would be drawn up to the top. One of them is therefore moved to its own side of the other,
/// wherever it has strayed.
/// </summary>
/// <param name="kept">The line that stays.</param>
/// <param name="moved">The line that gives way.</param>
/// <param name="tolerances">What counts as near.</param>
internal sealed class Wall(Chain kept, Chain moved, Tolerances tolerances)
{
    /// <summary>Lines that meet at more than 30 degrees do not run along each other.</summary>
    public const double SteepestSine = 0.5;

    /// <summary>The moved line, on the side whose ground has its height.</summary>
    /// <param name="groundNear">Some spots around a place.</param>
    public Chain Separate(Func<PlanePoint, IEnumerable<Shot>> groundNear)
    {
        Station[] stations = Stations();
        Station[] alongWall = Array.FindAll(stations, station => station.IsOnWall);
        double side = SideOfGround(alongWall, groundNear) ?? (alongWall.Sum(station => station.Offset) < 0 ? -1 : 1);

        bool Strays(Station station) => station.IsOnWall && side * station.Offset < tolerances.WallFace;
        Shot Placed(Station station) =>
            Strays(station)
                ? station.Own with
                {
                    At = station.Other.At + side * tolerances.WallFace * station.Left,
                }
                : station.Own;

        IEnumerable<Station> needed = stations.Where(station => station.IsVertex || Strays(station));
        return Chain.Through(moved.Name, [.. needed.Select(Placed)]) ?? moved;
    }

    /// <summary>Its own vertices, and the places beside those of the other line. Both are straight in between.</summary>
    private Station[] Stations()
    {
        IEnumerable<(double Own, double Other)> own = moved.Vertices.Select(
            (vertex, i) => ((double)i, kept.StationNearest(vertex.At))
        );
        IEnumerable<(double Own, double Other)> beside = kept.Vertices.Select(
            (vertex, i) => (moved.StationNearest(vertex.At), (double)i)
        );
        return
        [
            .. own.Concat(beside).DistinctBy(pair => pair.Own).Order().Select(pair => StationAt(pair.Own, pair.Other)),
        ];
    }

    private Station StationAt(double own, double other)
    {
        Shot ownShot = moved.At(own);
        Shot otherShot = kept.At(other);
        PlanePoint left = kept.LeftAt(other);
        PlanePoint apart = ownShot.At - otherShot.At;

        // Beyond the end of the other line, there is no side to be on.
        bool isAbreast = Math.Abs(apart.Cross(left)) <= Math.Abs(apart.Dot(left)) + tolerances.WallFace;
        bool isOnWall =
            isAbreast
            && apart.Length < tolerances.WallWidth
            && Math.Abs(ownShot.Height - otherShot.Height) > tolerances.Height;
        return new(ownShot, otherShot, left, apart.Dot(left), double.IsInteger(own), isOnWall);
    }

    /// <summary>1 if the ground on the left is more like the moved line, −1 if that on the right is, and else null.</summary>
    private double? SideOfGround(Station[] alongWall, Func<PlanePoint, IEnumerable<Shot>> groundNear)
    {
        int Vote(Station station, Shot spot)
        {
            double offset = (spot.At - station.Other.At).Dot(station.Left);
            double likeness = Math.Abs(spot.Height - station.Other.Height) - Math.Abs(spot.Height - station.Own.Height);
            return Math.Abs(offset) > tolerances.WallWidth ? Math.Sign(offset) * Math.Sign(likeness) : 0;
        }

        int votes = alongWall.Sum(station => groundNear(station.Own.At).Sum(spot => Vote(station, spot)));
        return votes == 0 ? null : Math.Sign(votes);
    }

    /// <summary>A place on the moved line, with the nearest on the other, and how far it lies to the left of that.</summary>
    private sealed record Station(Shot Own, Shot Other, PlanePoint Left, double Offset, bool IsVertex, bool IsOnWall);
}
