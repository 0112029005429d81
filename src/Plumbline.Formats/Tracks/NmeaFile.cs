using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>NMEA 0183: positions from GGA, sigmas from GST, and the date from RMC or ZDA. Times are UTC, and heights ellipsoidal.</summary>
internal static partial class NmeaFile
{
    public static bool Recognises(string head) => Sentence().IsMatch(head);

    public static TrackFile Read(InputFile file, List<Notice> warnings)
    {
        (List<double> times, List<Vector3D> positions, Dictionary<double, Vector3D> sigmas, List<int> damaged) = (
            [],
            [],
            [],
            []
        );
        (double now, long? origin, int unfixed, bool lacksGeoid) = (double.NaN, null, 0, false);
        foreach ((int line, string text) in TextSource.Lines(file))
        {
            foreach (Match match in Sentence().Matches(text))
            {
                string[] f = match.Groups[1].Value.Split(',');
                double Number(int index) =>
                    NumberText.Plain(f.ElementAtOrDefault(index)) is > -1e9 and < 1e9 and var value
                        ? value
                        : double.NaN;
                double Angle(int index, string signs) =>
                    (
                        Math.Floor(Number(index) / 100)
                        + (Number(index) % 100 is >= 0 and < 60 and var minutes ? minutes / 60 : double.NaN)
                    )
                    * (
                        f[index + 1] == signs[..1] ? 1
                        : f[index + 1] == signs[1..] ? -1
                        : double.NaN
                    );
                string kind = f[0][2..];
                bool whole = match.Groups[2].Success
                    ? match.Groups[1].Value.Aggregate(0, (sum, c) => sum ^ c)
                        == int.Parse(match.Groups[2].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
                    : kind != "GGA" || f.Length == 15;
                double clock =
                    f[1].Length >= 6
                        ? Timeline.Parse($"{f[1][..2]}:{f[1][2..4]}:{f[1][4..]}")?.Further ?? double.NaN
                        : double.NaN;
                if (!whole || (kind == "GGA" && f.Length < 12))
                    damaged.Add(line);
                else if (kind == "GGA" && !(Number(6) > 0 && Number(6) != 6))
                    unfixed++;
                else if (!double.IsNaN(clock))
                {
                    // Past midnight the clock starts again, and the count goes on.
                    now = double.IsNaN(now) ? clock : clock + Timeline.Day * Math.Round((now - clock) / Timeline.Day);
                    string date =
                        kind == "RMC" ? f.ElementAtOrDefault(9) ?? ""
                        : kind == "ZDA" && f.Length > 4 ? f[2] + f[3] + f[4]
                        : "";
                    if (
                        DateTime.TryParseExact(
                            date,
                            ["ddMMyy", "ddMMyyyy"],
                            CultureInfo.InvariantCulture,
                            default,
                            out DateTime day
                        )
                    )
                    {
                        origin ??= Timeline.SecondsTo(day) - (long)Math.Round(now - clock);
                        now = Timeline.SecondsTo(day) - origin.Value + clock;
                    }
                    if (kind == "GST")
                        sigmas[Math.Round(now, 4)] = new(Number(7), Number(6), Number(8));
                    if (kind != "GGA")
                        continue;
                    var position = new Vector3D(
                        Angle(4, "EW"),
                        Angle(2, "NS"),
                        Number(9) + (f[11].Length == 0 ? 0 : Number(11))
                    );
                    lacksGeoid |= f[11].Length == 0;
                    if (Math.Abs(position.X) <= 180 && Math.Abs(position.Y) <= 90 && double.IsFinite(position.Z))
                    {
                        times.Add(now);
                        positions.Add(position);
                    }
                    else
                        damaged.Add(line);
                }
                else if (kind == "GGA")
                    damaged.Add(line);
            }
        }
        if (damaged.Count > 0)
            warnings.Add($"{file.Name}: skipped for a wrong checksum or a missing field: {Wording.Lines(damaged)}.");
        if (unfixed > 0)
            warnings.Add($"{file.Name}: skipped {Wording.Count(unfixed, "epoch")} without a satellite fix.");
        if (lacksGeoid)
            warnings.Add(
                $"{file.Name}: GGA gives no geoid separation, so its altitude is taken as it is, and may not be ellipsoidal."
            );
        return new(
            new(origin is null ? TimeForm.OfDay : TimeForm.Calendar, "UTC", origin ?? 0, [.. times]),
            positions,
            [
                .. times.Select(time =>
                    sigmas.GetValueOrDefault(Math.Round(time, 4), new(double.NaN, double.NaN, double.NaN))
                ),
            ],
            true,
            $"{file.Name}, NMEA, {Wording.Count(times.Count, "epoch")}"
        );
    }

    [GeneratedRegex(@"\$([A-Z]{2}(?:GGA|GST|RMC|ZDA),[^$*\s]*)(?:\*([0-9A-Fa-f]{2}))?")]
    private static partial Regex Sentence();
}
