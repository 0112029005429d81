using Plumbline.Geodesy.Projections;
using Plumbline.Geodesy.Systems;

namespace Plumbline.Geodesy.Wkt;

/// <summary>What ESRI, GDAL and EPSG call the projections and their parameters.</summary>
internal static class WktWords
{
    /// <summary>The first name of each is the one that is written.</summary>
    private static readonly (ProjectionMethod Method, string Names)[] Methods =
    [
        (
            ProjectionMethod.TransverseMercator,
            "Transverse_Mercator Gauss_Kruger Transverse_Mercator_South_Orientated Transverse_Mercator_Complex"
        ),
        (
            ProjectionMethod.LambertConic,
            "Lambert_Conformal_Conic Lambert_Conformal_Conic_1SP Lambert_Conformal_Conic_2SP "
                + "Lambert_Conic_Conformal_1SP Lambert_Conic_Conformal_2SP Lambert_Conic_Conformal_2SP_Michigan"
        ),
        (ProjectionMethod.Albers, "Albers_Conic_Equal_Area Albers Albers_Equal_Area"),
        (ProjectionMethod.LambertAzimuthal, "Lambert_Azimuthal_Equal_Area"),
        (ProjectionMethod.ObliqueStereographic, "Oblique_Stereographic Double_Stereographic"),
        (
            ProjectionMethod.PolarStereographic,
            "Polar_Stereographic Stereographic_North_Pole Stereographic_South_Pole "
                + "Polar_Stereographic_Variant_A Polar_Stereographic_Variant_B"
        ),
        (
            ProjectionMethod.HotineA,
            "Hotine_Oblique_Mercator Hotine_Oblique_Mercator_Variant_A "
                + "Hotine_Oblique_Mercator_Azimuth_Natural_Origin Rectified_Skew_Orthomorphic_Natural_Origin"
        ),
        (
            ProjectionMethod.HotineB,
            "Hotine_Oblique_Mercator_Azimuth_Center Hotine_Oblique_Mercator_Variant_B Rectified_Skew_Orthomorphic_Center"
        ),
        (ProjectionMethod.Cassini, "Cassini_Soldner Cassini"),
        (ProjectionMethod.Krovak, "Krovak Krovak_North_Orientated"),
        (ProjectionMethod.Mercator, "Mercator_1SP Mercator_2SP Mercator Mercator_Variant_A Mercator_Variant_B"),
        (ProjectionMethod.WebMercator, "Mercator_Auxiliary_Sphere Popular_Visualisation_Pseudo_Mercator"),
        (ProjectionMethod.ColombiaUrban, "IGAC_Plano_Cartesiano Colombia_Urban"),
    ];

    /// <inheritdoc cref="Methods"/>
    private static readonly (ProjectionParameter Parameter, string Names)[] Parameters =
    [
        (
            ProjectionParameter.Latitude,
            "latitude_of_origin latitude_of_center latitude_of_natural_origin latitude_of_false_origin latitude_of_projection_centre"
        ),
        (
            ProjectionParameter.Longitude,
            "central_meridian longitude_of_center longitude_of_origin longitude_of_natural_origin "
                + "longitude_of_false_origin longitude_of_projection_centre"
        ),
        (
            ProjectionParameter.FirstParallel,
            "standard_parallel_1 pseudo_standard_parallel_1 latitude_of_1st_standard_parallel "
                + "latitude_of_standard_parallel latitude_of_pseudo_standard_parallel"
        ),
        (ProjectionParameter.SecondParallel, "standard_parallel_2 latitude_of_2nd_standard_parallel"),
        (
            ProjectionParameter.Scale,
            "scale_factor scale_factor_at_natural_origin scale_factor_on_initial_line "
                + "scale_factor_at_projection_centre scale_factor_on_pseudo_standard_parallel "
                + "ellipsoid_scaling_factor"
        ),
        (ProjectionParameter.FalseEasting, "false_easting easting_at_false_origin easting_at_projection_centre"),
        (ProjectionParameter.FalseNorthing, "false_northing northing_at_false_origin northing_at_projection_centre"),
        (
            ProjectionParameter.Azimuth,
            "azimuth azimuth_of_initial_line azimuth_at_projection_centre co-latitude_of_cone_axis"
        ),
        (ProjectionParameter.GridAngle, "rectified_grid_angle angle_from_rectified_to_skew_grid xy_plane_rotation"),
        (ProjectionParameter.Height, "height projection_plane_origin_height"),
    ];

    public static ProjectionMethod? MethodNamed(string name) => Find(Methods, name);

    public static ProjectionParameter? ParameterNamed(string name) => Find(Parameters, name);

    public static string NameOf(ProjectionMethod method) =>
        Array.Find(Methods, entry => entry.Method == method).Names.Split(' ')[0];

    public static string NameOf(ProjectionParameter parameter) =>
        Array.Find(Parameters, entry => entry.Parameter == parameter).Names.Split(' ')[0];

    private static T? Find<T>((T Value, string Names)[] table, string name)
        where T : struct
    {
        string key = Names.Key(name);
        int index = Array.FindIndex(table, entry => entry.Names.Split(' ').Any(known => Names.Key(known) == key));
        return index < 0 ? null : table[index].Value;
    }
}
