using Plumbline.Numerics;
using Plumbline.Tests.Collocation;
using Plumbline.Tests.Support;
using Plumbline.Velocities;

namespace Plumbline.Tests.Velocities;

/// <summary>Velocity fields that have a direction, and that are rougher in some places than in others.</summary>
public class VelocityVariationTests : CommandTest
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Shear_along_long_zones_shows_as_an_anisotropy()
    {
        VelocityCovariance found = VelocityField.Fit(Zones(), cancellationToken: Cancellation).Covariance;
        VelocityCovariance simple = VelocityField
            .Fit(Zones(), new() { FollowsVariation = false }, cancellationToken: Cancellation)
            .Covariance;

        Assert.InRange(found.Anisotropy.Ratio, 2, 20);
        Assert.InRange(Math.Abs(Math.IEEERemainder(found.Anisotropy.Azimuth, 180)), 0, 10);
        Assert.Equal(Anisotropy.None, simple.Anisotropy);
    }

    [Fact]
    public void With_an_anisotropy_the_strain_is_still_the_derivative_of_the_velocity()
    {
        var options = new VelocityOptions { Anisotropy = new(3, 40), FollowsVariation = false };
        VelocityField field = VelocityField.Fit(Zones(), options, cancellationToken: Cancellation);
        const double Step = 1e-4;
        const double NanostrainPerStep = 1e6 / (2 * Step * 111_319.5);
        double eastward =
            field.Predict(new GeographicPosition(2 + Step, 0)).East.Value
            - field.Predict(new GeographicPosition(2 - Step, 0)).East.Value;

        Assert.Equal(NanostrainPerStep * eastward, field.Predict(new GeographicPosition(2, 0)).Strain.Exx.Value, 0.01);
    }

    [Fact]
    public void A_field_with_a_blunder_and_a_variation_is_restored_whole()
    {
        VelocityStation[] stations = Zones(roughness: 8);
        stations[3] = stations[3] with { East = 400 };
        VelocityField field = VelocityField.Fit(stations, cancellationToken: Cancellation);
        VelocityField restored = VelocityField.Restore(field.Define(), cancellationToken: Cancellation);
        var place = new GeographicPosition(3, 1);

        Assert.NotNull(field.Covariance.Variation);
        Assert.InRange(field.Points[3].Weight, 0, 1e-3);
        Assert.Equal(field.Predict(place).North.Value, restored.Predict(place).North.Value, 1e-9);
        Assert.Equal(field.Predict(place).North.Sigma, restored.Predict(place).North.Sigma, 1e-9);
    }

    [Fact]
    public void In_the_western_US_the_roughest_quarter_is_covered()
    {
        string[] rows = File.ReadAllLines(Outside.Data("velocity/wus_gps_final.txt"));
        string Part(string name, bool isCheck) =>
            Write(name, string.Join('\n', rows.Where((_, i) => i % 5 == 4 == isCheck)));
        Answer answer = Json("velocity", Part("fit.txt", isCheck: false), "--check", Part("check.txt", isCheck: true));

        // The roughness is the scatter of the twelve nearest stations of the fit.
        (double[] lon, double[] lat) = (answer["points", "lon"], answer["points", "lat"]);
        (double[] east, double[] north) = (answer["points", "ve"], answer["points", "vn"]);
        double Roughness(double x, double y)
        {
            int[] near =
            [
                .. Enumerable.Range(0, lon.Length).OrderBy(i => double.Hypot(0.77 * (lon[i] - x), lat[i] - y)).Take(12),
            ];
            (double meanEast, double meanNorth) = (near.Average(i => east[i]), near.Average(i => north[i]));
            return Vectors.Rms(near.Select(i => double.Hypot(east[i] - meanEast, north[i] - meanNorth)));
        }
        double[] roughness = [.. answer["check", "lon"].Zip(answer["check", "lat"], Roughness)];
        int[] rough =
        [
            .. Enumerable
                .Range(0, roughness.Length)
                .OrderDescending(Comparer<int>.Create((a, b) => roughness[a].CompareTo(roughness[b])))
                .Take(roughness.Length / 4),
        ];
        IEnumerable<double> Z(string axis) =>
            Vectors
                .Take(answer["check", $"residual_{axis}"], rough)
                .Zip(Vectors.Take(answer["check", $"sigma_observation_{axis}"], rough), (r, s) => r / s);

        Assert.InRange(Z("east").Concat(Z("north")).Average(z => Math.Abs(z) < 1.96 ? 1.0 : 0), 0.89, 0.99);
    }

    /// <summary>Northward motion that changes quickly from west to east. The eastern half may be rougher.</summary>
    private static VelocityStation[] Zones(double roughness = 1)
    {
        var random = new Random(1);
        Func<PlanarPosition, double> waves = UnevenGround.Waves(random, shortest: 60);
        VelocityStation Station(PlanarPosition at, int i)
        {
            double factor = at.Easting > 500 ? roughness : 1;
            double north = factor * (5 * waves(new(at.Easting, at.Northing / 8)) + 0.2 * random.Gauss());
            return new($"S{i}", new(at.Easting / 250, at.Northing / 250 - 2), factor * 0.2 * random.Gauss(), north);
        }
        return [.. Simulate.Positions(random, 200).Select(Station)];
    }
}
