using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>The frame and the clock of a track, into which its check points and wanted times are brought.</summary>
internal sealed class TrackSpace
{
    public static readonly OptionSpec ConvertTimes = OptionSpec.Switch(
        "--convert-times",
        "Convert the times of --at and --check from their time scale to the track's. Without this, two scales are refused."
    );

    private readonly TrackFile main;
    private readonly Request request;
    private readonly ResultBuilder result;
    private readonly Crs? crs;
    private readonly double first;
    private readonly (Vector3D Origin, Vector3D East, Vector3D North, Vector3D Up)? tangent;

    public TrackSpace(TrackFile main, Request request, ResultBuilder result)
    {
        if (
            !main.IsGeographic
            && main.Base is null
            && main.Positions.Where((_, i) => i % (1 + main.Positions.Count / 2000) == 0).ToArray() is var sample
        )
        {
            if (request.Crs() is { IsProjected: false })
                throw new UsageException(
                    "--crs is geographic, but the track's columns are eastings and northings. Name them lon and lat with --columns."
                );
            if (
                ColumnGuess.LooksLikeDegrees([.. sample.Select(p => p.X)], [.. sample.Select(p => p.Y)])
                && sample.Max(p => double.Hypot(p.X - sample[0].X, p.Y - sample[0].Y)) < 0.2
            )
            {
                result.Warnings.Add(
                    "The eastings and northings look like degrees, and are taken as metres. If they are degrees, name them lon and lat with --columns."
                );
            }
        }
        (this.main, this.request, this.result, crs, first) = (
            main,
            request,
            result,
            request.Crs() is { IsProjected: true } projected ? projected : null,
            main.Times.Seconds.Min()
        );
        if (crs?.Unit is { Factor: not 1 } unit)
            throw new UsageException($"--crs: a track is computed in metres, and {crs.Name} is in {unit.Name}.");
        Vector3D? origin = main.Base
            ?? (main.IsGeographic && crs is null ? main.Positions[Array.IndexOf(main.Times.Seconds, first)] : null);
        if (origin is { } o)
            tangent = Grs80.Axes(o.X, o.Y) is var (east, north, up) ? (Cartesian(o), east, north, up) : null;
        if (main.Base is not null)
            request.Refuse("on a baseline, which has a frame of its own", CommonOptions.Crs);
        result.Space = new(tangent is not null, tangent is null ? Unit.Metre : null, crs);
        result.Assumptions.AddRange(
            Entry.Of("input", "Track", main.Description),
            Entry.Of(
                "coordinates",
                "Coordinates",
                origin is { } at
                    ? $"east, north and up in metres, from {(main.Base is null ? "the first epoch" : "the base")} at {at.X:0.000000000} E, {at.Y:0.000000000} N, {at.Z:0.0000} m"
                    : $"{crs?.Name ?? "as in the file"}, in metres"
            ),
            Entry.Hidden("origin_lon", origin?.X),
            Entry.Hidden("origin_lat", origin?.Y),
            Entry.Hidden("origin_height", origin?.Z),
            new(
                "time_scale",
                "Time scale",
                main.Times.Scale,
                main.Times.Scale ?? "the file's own, which it does not name"
            )
        );
        Track = Adopt(main, request.Inputs[0]);
    }

    public Track Track { get; }

    /// <summary>Another file's epochs in this frame and clock, in order, with one of any that share a time.</summary>
    public Track Adopt(TrackFile other, InputFile file)
    {
        if (other.IsGeographic && tangent is null && crs is null)
            throw file.Error(
                $"its positions are longitudes and latitudes, and those of the track are not. Give the track's system with --crs."
            );
        if (!other.IsGeographic && main.IsGeographic && crs is null && other.Base is null)
            throw file.Error(
                $"its positions are eastings and northings, and those of the track are not. Give their system with --crs."
            );
        double[] times = Align(other.Times, file);
        int[] order = Vectors.Build(times.Length, i => i);
        bool ascends = times.Zip(times.Skip(1)).All(pair => pair.First <= pair.Second);
        if (!ascends)
            order = [.. order.OrderBy(i => times[i])];
        int[] kept = [.. order.Where((row, k) => k == 0 || times[row] - times[order[k - 1]] > 1e-7)];
        if (!ascends)
            result.Warnings.Add($"{file.Name}: the epochs are not in the order of their times, and were sorted.");
        if (kept.Length < order.Length)
            result.Warnings.Add(
                $"{file.Name}: {Wording.Count(order.Length - kept.Length, "epoch")} with the time of an earlier one left out."
            );

        (Vector3D East, Vector3D North, Vector3D Up) own = other.Base is { } b ? Grs80.Axes(b.X, b.Y) : default;
        Vector3D Local(Vector3D p) =>
            tangent is var (origin, east, north, up)
            && (other.IsGeographic || (other.Base is not null && other.Base != main.Base))
            && (
                other.IsGeographic
                    ? Cartesian(p)
                    : Cartesian(other.Base!.Value) + p.X * own.East + p.Y * own.North + p.Z * own.Up
            ) - origin
                is var d
                ? new(d.Dot(east), d.Dot(north), d.Dot(up))
            : other.IsGeographic && crs!.Convert(p.X, p.Y, toLonLat: false) is var (e, n) ? new(e, n, p.Z)
            : p;
        static double[][] Axes(Vector3D[] all) =>
            [
                [.. all.Select(p => p.X)],
                [.. all.Select(p => p.Y)],
                [.. all.Select(p => p.Z)],
            ];
        double[][] sigmas = Axes([.. kept.Select(i => other.Sigmas[i])]);
        bool hasSigmas = sigmas.Any(axis => axis.Any(sigma => sigma > 0));
        foreach (double[] axis in hasSigmas ? sigmas : [])
        {
            // A sigma that printed as zero is below the smallest that did not; one that is missing is taken as the usual.
            (double least, double usual) = axis.Where(sigma => sigma > 0).ToArray() is [_, ..] known
                ? (known.Min(), Vectors.Median(known))
                : (1, 1);
            for (int i = 0; i < axis.Length; i++)
                axis[i] =
                    axis[i] > 0 ? axis[i]
                    : axis[i] == 0 ? least
                    : usual;
        }
        return new(
            Vectors.Take(times, kept),
            Axes([.. kept.Select(i => Local(other.Positions[i]))]),
            hasSigmas ? sigmas : null
        );
    }

    /// <summary>Another file's times as seconds from the track's first epoch.</summary>
    public double[] Align(Timeline other, InputFile file)
    {
        Timeline own = main.Times;
        if (ReferenceEquals(other, own))
            return [.. own.Seconds.Select(t => t - first)];
        double shift = 0;
        if (other.Scale is { } theirs && own.Scale is { } ours && theirs != ours)
        {
            shift = own.BehindGps(theirs) - own.BehindGps(ours);
            if (!request.Has(ConvertTimes))
                throw file.Error(
                    $"its times are {theirs}, and those of the track {ours}: they differ by {Math.Abs(shift)} s. Give --convert-times to have them converted."
                );
            result.Assumptions.Add(
                Entry.Of(
                    $"time_shift{result.Assumptions.Count(entry => entry.Key.StartsWith("time_shift", StringComparison.Ordinal)) + 1}",
                    "Times converted",
                    $"{file.Name}: {theirs} {shift:+0;-0} s"
                )
            );
        }
        else if (other.Scale != own.Scale)
        {
            result.Warnings.Add(
                $"{(other.Scale is null ? file.Name : "The track")} names no time scale, and is taken to be in {own.Scale ?? other.Scale}. If one is GPS time and the other UTC, every position is 18 s off."
            );
        }

        // Each reading says what to add to the other file's seconds. A bare number can be meant in several ways.
        double last = own.Seconds.Max(),
            start = own.Origin + first,
            middle = Vectors.Median(other.Seconds);
        double Cycle(int period) =>
            period * Math.Round(((first + last) / 2 + own.Origin - other.Origin - middle) / period)
            + other.Origin
            - own.Origin;
        (string Name, double Offset)[] readings = (own.Form, other.Form) switch
        {
            (>= TimeForm.Week, >= TimeForm.Week) => [("", other.Origin - own.Origin)],
            (>= TimeForm.Week, TimeForm.Seconds) =>
            [
                ("seconds of the GPS week", -own.Origin + Timeline.Week * Math.Floor(start / Timeline.Week)),
                ("seconds of the day", -own.Origin + Timeline.Day * Math.Floor(start / Timeline.Day)),
                ("seconds since 1980-01-06", -own.Origin),
                ("seconds since 1970", -own.Origin - 315_964_800),
                ("seconds from the first epoch", first),
            ],
            (not TimeForm.Seconds, TimeForm.OfDay) or (TimeForm.OfDay, not TimeForm.Seconds) =>
            [
                ("", Cycle(Timeline.Day)),
            ],
            (>= TimeForm.OfWeek, >= TimeForm.OfWeek) or (TimeForm.Seconds, TimeForm.Week) =>
            [
                ("", Cycle(Timeline.Week)),
            ],
            (TimeForm.Seconds, TimeForm.Calendar) => throw file.Error(
                $"its times are dates, and those of the track are bare seconds. Give both in one form."
            ),
            _ => [("", 0)],
        };
        (string name, double offset) = readings.MaxBy(reading =>
            other.Seconds.Count(t => t + shift + reading.Offset >= first && t + shift + reading.Offset <= last)
        );
        if (!other.Seconds.Any(t => Math.Abs(t + shift + offset - (first + last) / 2) <= 1.5 * (last - first)))
            throw file.Error($"none of its times lies in or near the track. Check their form, unit and date.");
        if (name.Length > 0)
            result.Assumptions.Add(
                Entry.Of(
                    $"time_form{result.Assumptions.Count(entry => entry.Key.StartsWith("time_form", StringComparison.Ordinal)) + 1}",
                    "Times read as",
                    $"{file.Name}: {name}"
                )
            );
        return [.. other.Seconds.Select(t => t + (shift + offset) - first)];
    }

    /// <summary>The times that are whole multiples of a step on the file's clock, within the track.</summary>
    public double[] Ticks(double rate)
    {
        double from = Math.Ceiling(first * rate - 1e-6),
            count = Math.Floor((first + Track.Duration) * rate + 1e-6) - from + 1;
        return count is >= 1 and <= Limits.Rows
            ? Vectors.Build((int)count, k => (from + k) / rate - first)
            : throw new PlumblineException(
                $"--rate {rate} gives {count:N0} times, and there must be from 1 to 20 million. Give another rate."
            );
    }

    public (double Lon, double Lat, double Height)? Geographic(double east, double north, double up) =>
        !double.IsFinite(east + north + up) ? null
        : tangent is var (origin, e, n, u) ? Grs80.ToGeographic(origin + east * e + north * n + up * u)
        : crs?.Convert(east, north, toLonLat: true) is var (lon, lat) ? (lon, lat, up)
        : null;

    /// <summary>A table of times and positions, local and where possible geographic, and then further columns.</summary>
    public OutputTable Table(string name, string title, double[] times, double[][] values, IEnumerable<Column> further)
    {
        (int Row, (double Lon, double Lat, double Height)? At) cached = (-1, null);
        (double Lon, double Lat, double Height)? At(int row) =>
            (
                cached = cached.Row == row ? cached : (row, Geographic(values[0][row], values[1][row], values[2][row]))
            ).At;
        Column[] geographic =
            tangent is null && crs is null
                ? []
                :
                [
                    new NumberColumn("lon", row => At(row)?.Lon ?? double.NaN, null, 9),
                    new NumberColumn("lat", row => At(row)?.Lat ?? double.NaN, null, 9),
                    new NumberColumn("height", row => At(row)?.Height ?? double.NaN, "m"),
                ];
        return new(
            name,
            title,
            times.Length,
            [
                .. main.Times.Columns(row => first + times[row]),
                .. TrajectoryJob.Axes.Select((axis, c) => new NumberColumn(axis, values[c], "m")),
                .. further,
                .. geographic,
            ]
        )
        {
            Position = row =>
                tangent is null
                    ? (values[0][row], values[1][row])
                    : (At(row)?.Lon ?? double.NaN, At(row)?.Lat ?? double.NaN),
            Elevation = tangent is null ? "up" : "height",
        };
    }

    private static Vector3D Cartesian(Vector3D p) => Grs80.ToCartesian(p.X, p.Y) + p.Z * Grs80.Normal(p.X, p.Y);
}
