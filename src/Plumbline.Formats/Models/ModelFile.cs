using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Heights;
using Plumbline.Velocities;

namespace Plumbline.Formats.Models;

/// <summary>
/// Saves and loads fitted models, in the JSON files that the commands write with <c>--save</c> and that <c>predict</c>
/// reads. A loaded model gives the predictions of the one that was saved, in every later release too.
/// </summary>
/// <remarks>
/// A file holds the observations and the covariance, so loading solves the equations again, but estimates nothing.
/// </remarks>
public static class ModelFile
{
    /// <summary>Saves a surface of any method, or a hybrid geoid with the part of its geoid model around it.</summary>
    /// <exception cref="PlumblineException">
    /// The format cannot hold this model, or the file cannot be written.
    /// </exception>
    public static void Save(string path, Surface surface) => Save(path, surface, new ModelContext());

    /// <summary>Saves a surface together with its coordinate system and its units.</summary>
    /// <exception cref="PlumblineException">
    /// The format cannot hold this model, or the file cannot be written.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// The context names an unknown unit, or does not suit the positions.
    /// </exception>
    public static void Save(string path, Surface surface, ModelContext context)
    {
        ArgumentNullException.ThrowIfNull(surface);
        ArgumentNullException.ThrowIfNull(context);

        // A geoid model in other coordinates than the benchmarks' cannot be looked up without its system.
        context = context with
        {
            CoordinateSystem = (surface as HybridGeoid)?.Model?.CoordinateSystem ?? context.CoordinateSystem,
        };
        SavedSpace space = context.SpaceOf(surface.Data.Locations.IsGeographic);
        Unit? unit = surface is HybridGeoid ? Unit.Metre : ModelContext.UnitNamed(context.ValueUnit);
        OutputFiles.Replace(path, SavedField.Of(surface, space, unit, ShownDecimals.Of(surface)).Write);
    }

    /// <summary>Saves a velocity field, with its blocks, its frame and its upward velocities.</summary>
    /// <exception cref="PlumblineException">The file cannot be written.</exception>
    public static void Save(string path, VelocityField field) => Save(path, field, new ModelContext());

    /// <summary>Saves a velocity field together with the system of projected inputs. Its units are fixed.</summary>
    /// <exception cref="PlumblineException">The file cannot be written.</exception>
    public static void Save(string path, VelocityField field, ModelContext context)
    {
        ArgumentNullException.ThrowIfNull(field);
        ArgumentNullException.ThrowIfNull(context);
        OutputFiles.Replace(path, SavedVelocities.Of(field, context.SpaceOf(isGeographic: true)).Write);
    }

    /// <summary>Loads the model of <c>surface</c>, or that of <c>heights</c> as a <see cref="HybridGeoid"/>.</summary>
    /// <exception cref="PlumblineException">The file is missing or damaged, or holds another kind of model.</exception>
    public static Surface LoadSurface(
        InputFile file,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using SavedModel model = Open(file, SavedField.SurfaceCommand, SavedField.HeightsCommand);
        return Restore(model, new(progress, cancellationToken));
    }

    /// <summary>
    /// Loads the model of <c>heights</c>. It has values as far as the saved part of its geoid model reaches.
    /// </summary>
    /// <exception cref="PlumblineException">The file is missing or damaged, or holds another kind of model.</exception>
    public static HybridGeoid LoadGeoid(
        InputFile file,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using SavedModel model = Open(file, SavedField.HeightsCommand);
        return (HybridGeoid)Restore(model, new(progress, cancellationToken));
    }

    /// <summary>Loads the model of <c>velocity</c>. A file keeps no names, so its stations are numbered.</summary>
    /// <exception cref="PlumblineException">The file is missing or damaged, or holds another kind of model.</exception>
    public static VelocityField LoadVelocities(
        InputFile file,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using SavedModel model = Open(file, SavedVelocities.VelocityCommand);
        return VelocityField.Restore(model.Read<SavedVelocities>().Unpack(file), progress, cancellationToken);
    }

    /// <summary>Loads the coordinate system and the units of a model of any kind, without solving it.</summary>
    /// <exception cref="PlumblineException">The file is missing or damaged.</exception>
    public static ModelContext LoadContext(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        using SavedModel model = SavedModel.Open(file);
        SavedContext saved = model.Read<SavedContext>();
        CoordinateSpace space = saved.Coordinates.Restore(model.File);
        return new()
        {
            CoordinateSystem = space.Crs,
            CoordinateUnit = space.Unit?.Name,
            ValueUnit = saved.Unit?.Name,
        };
    }

    /// <summary>Opens a model that one of these commands saved.</summary>
    private static SavedModel Open(InputFile file, params string[] commands)
    {
        ArgumentNullException.ThrowIfNull(file);
        SavedModel model = SavedModel.Open(file);
        if (commands.Contains(model.Command))
            return model;

        model.Dispose();
        string found = Wording.Quote(model.Command ?? "");
        string wanted = Wording.List(commands.Select(Wording.Quote), conjunction: "or");
        throw file.Error("bad-model", $"this is a model of {found}, not of {wanted}.");
    }

    private static Surface Restore(SavedModel model, RunControl control)
    {
        SavedField saved = model.Read<SavedField>();
        SurfaceRecipe recipe = saved.Unpack(model.File);
        if (saved.Command == SavedField.SurfaceCommand)
            return recipe.Solve(control);

        ReferenceSystem? crs = saved.Coordinates.Restore(model.File).Crs;
        GeoidModel? geoid = saved.Geoid?.ToModel(model.File, crs);
        return HybridGeoid.FromCorrection(recipe.Solve(control), geoid);
    }

    /// <summary>The keys that every kind of model shares.</summary>
    private sealed record SavedContext(SavedSpace Coordinates, SavedUnit? Unit = null);
}
