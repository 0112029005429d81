using Plumbline.Formats.Models;
using Plumbline.Formats.Velocities;
using Plumbline.Geodesy;
using Plumbline.Surfaces.Gridding;
using Plumbline.Tests.Support;
using Plumbline.Velocities;

namespace Plumbline.Tests.Velocities;

/// <summary>The library's velocity field, against analytic values and the command.</summary>
public class VelocityFieldTests : CommandTest
{
    private const double NanoradiansPerMas = 4.848137;

    private static readonly string FaultPath = Outside.Example("fault/stations.vel");
    private static readonly VelocityStation[] Fault = [.. VelocityFile.Read(FaultPath).Stations];
    private static readonly GeographicPosition OnFault = new(32, 40);

    [Fact]
    public void It_gives_what_the_command_gives()
    {
        VelocityField field = VelocityField.Fit(VelocityFile.Read(FaultPath).Stations);
        VelocityPrediction found = field.Predict(OnFault);
        Answer answer = Json("velocity", FaultPath, "--at", Write("at.csv", "lon,lat\n32,40\n"));

        Assert.Equal(new(answer["pole_rate"], answer["sigma_pole_rate"]), field.Pole.Rate);
        Assert.Equal(answer["loo_rms_north"], field.Validation.Rms.North);
        Assert.Equal(new(answer["predictions", "ve"][0], answer["predictions", "se"][0]), found.East);
        Assert.Equal(answer["predictions", "sigma_max_shear"][0], found.Strain.MaxShear.Sigma);
    }

    [Theory]
    [InlineData(180, -17)]
    [InlineData(0, 90)]
    [InlineData(20, 45)]
    public void A_rigid_rotation_has_no_strain(double lon, double lat)
    {
        var omega = new Vector3D(0.4, -1.1, 0.8);
        VelocityStation[] stations = [.. ScatterAround(lon, lat).Select(position => Rotating(position, omega))];
        var withSignal = new VelocityOptions
        {
            SignalSigma = 3,
            Length = 2e5,
            NoiseSigma = 1,
        };

        foreach (VelocityOptions options in (VelocityOptions[])[new(), withSignal])
        {
            VelocityField field = VelocityField.Fit(stations, options);
            StrainRate strain = field.Predict(new GeographicPosition(lon, lat)).Strain;
            var found = new Vector3D(field.Pole.OmegaX.Value, field.Pole.OmegaY.Value, field.Pole.OmegaZ.Value);

            Assert.Equal(0, strain.SecondInvariant.Value, 1e-5);
            Assert.Equal(0, (found - omega).Length, 1e-5);
            Assert.Equal(NanoradiansPerMas * omega.Dot(Grs80.Normal(lon, lat)), strain.Rotation.Value, 1e-5);
        }
    }

    [Theory]
    [InlineData(Solver.Exact, null)]
    [InlineData(Solver.Neighbours, 40)]
    public void Leaving_a_station_out_equals_a_refit(Solver solver, int? neighbours)
    {
        VelocityStation[] stations =
        [
            .. Fault[..40].Select(s => s with { SigmaNorth = 2 * s.SigmaNorth, Correlation = 0.4 }),
        ];
        VelocityField field = VelocityField.Fit(stations, new() { Solver = solver, Neighbours = neighbours });
        VelocityField refit = VelocityField.Restore(new(stations[1..], field.Covariance));

        HorizontalVelocity expected = refit.Check(stations[..1]).Points[0].Residual;
        HorizontalVelocity found = field.Points[0].LeaveOneOutResidual;
        Close.All([expected.East, expected.North], [found.East, found.North], 1e-7);
    }

    [Fact]
    public void A_blunder_is_flagged_or_rejected_by_its_name()
    {
        VelocityStation[] stations = [.. Fault[..90], Fault[90] with { Id = "WILD", North = 60 }];
        VelocityField kept = VelocityField.Fit(stations);
        VelocityField cleaned = VelocityField.Fit(stations, new() { RejectOutliers = true, Validate = false });

        Assert.Equal("WILD", Assert.Single(kept.Validation.Outliers).Station.Id);
        Assert.Equal(["WILD"], kept.Notices.Single(notice => notice.Code == "lone-blunders").Ids);
        Assert.Equal(["WILD"], cleaned.Notices.First(notice => notice.Code == "outliers-dropped").Ids);
        Assert.DoesNotContain(cleaned.Stations, station => station.Id == "WILD");
    }

    [Fact]
    public void Each_block_with_stations_has_a_pole()
    {
        CrustalBlock[] blocks =
        [
            Box("north", 29, 35, 40, 42),
            Box("empty", 36, 37, 39, 41),
            Box("lone", 38, 39, 39, 41),
        ];
        VelocityStation lone = Fault[0] with { Id = "LONE", Position = new(38.5, 40) };
        VelocityField field = VelocityField.Fit([.. Fault[..60], lone], new() { Blocks = blocks });

        Assert.Equal(["north", "outside"], field.Poles.Select(pole => pole.Block));
        Assert.Throws<InvalidOperationException>(() => field.Pole);
        Assert.Equal(["LONE"], field.Notices.Single(notice => notice.Code == "lone-stations").Ids);
        Assert.False(field.Predict(new GeographicPosition(36.5, 40)).HasHorizontal);
        Assert.Equal("check-outside-model", Assert.Single(field.Check([lone with { East = 0 }]).Notices).Code);
    }

    [Fact]
    public void Removing_the_rotation_changes_the_velocity_and_not_its_sigma()
    {
        VelocityField field = VelocityField.Fit(Fault[..40]);
        FittedStation point = field.Points[0];
        Prediction whole = field.Predict(point.Station.Position).East;
        Prediction relative = field.InFrame(VelocityFrame.RotationRemoved).Predict(point.Station.Position).East;

        Assert.Equal(point.Station.East - point.Noise.East, whole.Value, 1e-6);
        Assert.Equal(whole.Value - point.Rigid.East, relative.Value, 1e-9);
        Assert.Equal(whole.Sigma, relative.Sigma);
    }

    [Fact]
    public void A_grid_holds_the_predictions_of_its_nodes()
    {
        VelocityField field = VelocityField.Fit(
            Fault[..40].Select(s => s with { Up = Math.Sin(s.Position.Longitude) })
        );
        var everywhere = new GridOptions { Region = new(31, 33, 39, 41), MaxDistance = double.PositiveInfinity };
        VelocityGrid grid = field.Grid(GridLayout.Covering(field.Stations.Positions, step: 1, everywhere));
        VelocityPrediction expected = field.Predict(OnFault);

        VelocityBand[] bands = Enum.GetValues<VelocityBand>();
        Close.All(bands.Select(expected.ValueOf), bands.Select(band => grid[band][1, 1]), 1e-9);
        Assert.Equal(Math.Sin(32), expected.Up.Value, 0.05);
    }

    [Fact]
    public void A_saved_field_predicts_the_same_in_the_library_and_in_the_command()
    {
        IEnumerable<VelocityStation> stations = Fault[..40].Select(s => s with { Up = Math.Sin(s.Position.Longitude) });
        var options = new VelocityOptions
        {
            Blocks = [Box("north", 29, 35, 40.5, 42)],
            Frame = VelocityFrame.RotationRemoved,
            Neighbours = 10,
        };
        VelocityField field = VelocityField.Fit(stations, options);
        VelocityPrediction expected = field.Predict(OnFault);

        ModelFile.Save(In("model.json"), field);
        Answer answer = Json("predict", In("model.json"), "--at", Write("at.csv", "lon,lat\n32,40\n"));

        Assert.Equal(expected, ModelFile.LoadVelocities(In("model.json")).Predict(OnFault));
        Assert.Equal(expected.East.Value, answer["predictions", "ve"][0]);
        Assert.Equal(expected.Up.Sigma, answer["predictions", "su"][0]);
        Assert.Throws<PlumblineException>(() => ModelFile.LoadSurface(In("model.json")));
    }

    [Fact]
    public void The_comparison_ranks_the_rotation_alone_last_whatever_the_order()
    {
        VelocityComparison forwards = VelocityComparison.Run(Fault[..60]);
        VelocityComparison backwards = VelocityComparison.Run(Enumerable.Reverse(Fault[..60]));

        Assert.True(forwards.Methods[^1].IsBaseline);
        Assert.Equal(12, forwards.Methods[0].Check.Count);
        Assert.Equal(
            ["ADLSC", "ALSC", "DLSC", "TLSC"],
            forwards.Methods.Select(m => m.NameInPaper).OfType<string>().Order()
        );
        Assert.Equal(forwards.Methods.Select(m => m.Check.Rms), backwards.Methods.Select(m => m.Check.Rms));
    }

    [Fact]
    public void Slips_are_refused()
    {
        var coupledGaussian = new VelocityOptions
        {
            Method = VelocityMethod.Coupled,
            Covariance = CovarianceFamily.Gaussian,
        };
        var planar = new Locations([32], [40], isGeographic: false);

        Assert.Throws<ArgumentException>(() => VelocityField.Fit(Fault, coupledGaussian));
        Assert.Throws<ArgumentException>(() => VelocityField.Fit(Fault, new() { Length = -1 }));
        Assert.Throws<ArgumentException>(() => VelocityField.Fit(Fault[..5]).Predict(planar));
        Assert.Equal("too-few-points", Assert.Throws<PlumblineException>(() => VelocityField.Fit([])).Notice.Code);
        Assert.Equal(
            "too-few-points",
            Assert.Throws<PlumblineException>(() => VelocityField.Fit(Fault[..1])).Notice.Code
        );
    }

    private static CrustalBlock Box(string name, double west, double east, double south, double north) =>
        CrustalBlock.FromRings(
            name,
            new Locations([west, east, east, west], [south, south, north, north], isGeographic: true)
        );

    /// <summary>Forty places in a square of 800 km.</summary>
    private static IEnumerable<GeographicPosition> ScatterAround(double lon, double lat)
    {
        const double Side = 8e5;
        (Vector3D east, Vector3D north, _) = Grs80.Axes(lon, lat);
        foreach (PlanarPosition p in Simulate.Positions(new(1), 40, Side))
        {
            Vector3D offset = (p.Easting - Side / 2) * east + (p.Northing - Side / 2) * north;
            (double longitude, double latitude, _) = Grs80.ToGeographic(Grs80.ToCartesian(lon, lat) + offset);
            yield return new(longitude, latitude);
        }
    }

    private static VelocityStation Rotating(GeographicPosition p, Vector3D omega)
    {
        Vector3D velocity = Math.PI / 180 / 3600 * omega.Cross(Grs80.ToCartesian(p.Longitude, p.Latitude));
        (Vector3D east, Vector3D north, _) = Grs80.Axes(p.Longitude, p.Latitude);
        return new(Id: "", p, velocity.Dot(east), velocity.Dot(north));
    }
}
