using System.Text.RegularExpressions;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>RTKLIB's solution files: degrees, DMS, Earth-fixed or baseline, at calendar times or weeks and seconds.</summary>
internal static partial class PosFile
{
    private static readonly char[] Separators = [' ', '\t', ',', ';'];

    public static bool Recognises(string head) => Header().IsMatch(head);

    public static TrackFile Read(InputFile file, List<Notice> warnings)
    {
        (List<(long, double)> times, List<Vector3D> positions, List<Vector3D> sigmas) = ([], [], []);
        (string? scale, string? kind, bool geodetic, Vector3D? reference, TimeForm form) = (
            null,
            null,
            false,
            null,
            TimeForm.Week
        );
        foreach ((int line, string text) in TextSource.Lines(file))
        {
            string[] words = text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0)
                continue;
            double Number(int index) =>
                index >= words.Length ? throw file.Error(line, $"the row is cut short.")
                : NumberText.Plain(words[index]) is > -1e10 and < 1e10 and var value ? value
                : throw file.Error(line, $"{Wording.Quote(words[index])} is not a usable number.");

            // The sign of -0 degrees is only in the text.
            double Angle(int index) =>
                (Math.Abs(Number(index)) + Number(index + 1) / 60 + Number(index + 2) / 3600)
                * (words[index][0] == '-' ? -1 : 1);
            if (words[0][0] == '%')
            {
                geodetic |= text.Contains("/geodetic", StringComparison.Ordinal);
                if (words is [_, "ref", "pos", ":", ..])
                    reference =
                        words.Length >= 11 ? new(Angle(7), Angle(4), Number(10))
                        : new Vector3D(Number(4), Number(5), Number(6)) is var p && p.Length > 1e6 ? Geographic(p)
                        : new(p.Y, p.X, p.Z);
                if (Header().Match(text) is not { Success: true } header)
                    continue;
                if (times.Count > 0 && (scale, kind) != (header.Groups[1].Value, header.Groups[2].Value))
                    throw file.Error(line, $"the time scale or the kind of position changes here. Split the file.");
                (scale, kind) = (header.Groups[1].Value, header.Groups[2].Value);
                continue;
            }

            if (words is [var date, var clock, ..] && date.Contains('/'))
            {
                (form, long whole, double rest, _) = Timeline.Parse($"{date} {clock}")
                    ?? throw file.Error(line, $"{Wording.Quote($"{date} {clock}")} is not a date and time.");
                times.Add((whole, rest));
            }
            else
            {
                times.Add(
                    (
                        Number(0) is >= 0 and < 1e5 and var week && double.IsInteger(week)
                            ? (long)week * Timeline.Week
                            : throw file.Error(line, $"{Wording.Quote(words[0])} is neither a date nor a GPS week."),
                        Number(1)
                    )
                );
            }
            kind ??=
                Math.Abs(Number(2)) + Math.Abs(Number(3)) + Math.Abs(Number(4)) > 1e6 ? "x-ecef"
                : words[2].Contains('.') ? "latitude(deg"
                : "latitude(d'";
            int s = kind == "latitude(d'" ? 11 : 7;
            Vector3D position = kind switch
            {
                "latitude(deg" => new(Number(3), Number(2), Number(4)),
                "latitude(d'" => new(Angle(5), Angle(2), Number(8)),
                "x-ecef" => Geographic(new(Number(2), Number(3), Number(4))),
                _ => new(Number(2), Number(3), Number(4)),
            };
            if (kind != "e-baseline" && !(Math.Abs(position.Y) <= 90 && Math.Abs(position.X) <= 360))
                throw file.Error(line, $"this is not a possible latitude and longitude.");
            positions.Add(position);
            Vector3D sigma =
                words.Length <= s && sigmas is [] or [{ X: double.NaN }, ..]
                    ? new(double.NaN, double.NaN, double.NaN)
                    : new(Number(s), Number(s + 1), Number(s + 2));
            if (kind == "x-ecef" && !double.IsNaN(sigma.X))
            {
                // The cross terms are signed roots of the covariances.
                double Cross(int index) => Number(index) * Math.Abs(Number(index));
                var covariance = new Symmetric3(
                    sigma.X * sigma.X,
                    Cross(s + 3),
                    Cross(s + 5),
                    sigma.Y * sigma.Y,
                    Cross(s + 4),
                    sigma.Z * sigma.Z
                );
                (Vector3D east, Vector3D north, Vector3D up) = Grs80.Axes(position.X, position.Y);
                covariance = covariance.Between(north, east, up);
                sigma = new(
                    Math.Sqrt(Math.Max(0, covariance.XX)),
                    Math.Sqrt(Math.Max(0, covariance.YY)),
                    Math.Sqrt(Math.Max(0, covariance.ZZ))
                );
            }
            sigmas.Add(kind == "e-baseline" ? sigma : new(sigma.Y, sigma.X, sigma.Z));
        }
        if (scale is null && times.Count > 0)
            warnings.Add(
                $"{file.Name}: there is no header, so the positions are taken as {(kind == "x-ecef" ? "Earth-fixed" : "latitude and longitude")}, and the time scale is not known."
            );
        if (geodetic)
            warnings.Add(
                $"{file.Name}: its heights are 'geodetic', with a geoid removed, and so are the heights written. They are not ellipsoidal."
            );
        return new(
            Timeline.Of(form, scale, times),
            positions,
            sigmas,
            kind != "e-baseline",
            $"{file.Name}, RTKLIB, {Wording.Count(times.Count, "epoch")}"
        )
        {
            Base = kind == "e-baseline" && Math.Abs(reference?.Y ?? 99) <= 90 ? reference : null,
        };
    }

    private static Vector3D Geographic(Vector3D p) =>
        Grs80.ToGeographic(p) is var (lon, lat, height) ? new(lon, lat, height) : default;

    [GeneratedRegex(@"%[ \t]*(GPST|UTC|JST)[ \t,;]+(latitude\(deg|latitude\(d'|x-ecef|e-baseline)")]
    private static partial Regex Header();
}
