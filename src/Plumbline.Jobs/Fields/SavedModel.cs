using System.Text.Json;
using System.Text.Json.Serialization;

namespace Plumbline.Jobs.Fields;

/// <summary>
/// What every saved model shares: versioned JSON that holds the observations and the covariance, and no factor or
/// weight, so that it outlives any change to the solvers. A key is never renamed or given another meaning.
/// </summary>
internal static class SavedModel
{
    public const int Format = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    public static void Write<T>(Stream stream, T model)
    {
        JsonSerializer.Serialize(stream, model, Json);
        stream.Write("\n"u8);
    }

    /// <summary>The command that saved a model, once its format is known to be readable.</summary>
    public static string CommandOf(InputFile file, JsonDocument document)
    {
        JsonElement root = document.RootElement;
        if (
            root.ValueKind != JsonValueKind.Object
            || !root.TryGetProperty("plumbline_model", out JsonElement format)
            || format.ValueKind != JsonValueKind.Number
            || !format.TryGetInt32(out int version)
            || version < 1
        )
        {
            throw file.Error($"this is not a saved model. One is written by --save.");
        }
        if (version > Format)
            throw file.Error(
                $"this model has format {version}, from a later Plumbline; this one reads up to {Format}. Update Plumbline."
            );
        return file.Parse("a saved model", () => root.GetProperty("command").GetString()!);
    }

    public static T Read<T>(InputFile file, JsonDocument document) =>
        file.Parse("a saved model", () => document.Deserialize<T>(Json)!);

    public static PlumblineException Damaged(InputFile file, string part) =>
        file.Error($"this saved model is damaged: its {part} cannot be right.");
}

/// <summary>A <see cref="CoordinateSpace"/> as saved.</summary>
internal sealed record SavedSpace(bool Geographic, SavedUnit? Unit, string? Wkt)
{
    public static SavedSpace Of(CoordinateSpace space) =>
        new(space.IsGeographic, SavedUnit.Of(space.Unit), space.Crs?.Wkt);

    /// <summary>The user's system stands in only where the model has none.</summary>
    public CoordinateSpace Restore(InputFile file, Crs? given)
    {
        Crs? own = Wkt is null ? null : Crs.FromWkt(Wkt, file);
        if (!Geographic && own is not null && given is not null && given.Wkt != own.Wkt)
            throw new UsageException(
                $"--crs: the model's coordinates are in {own.Name}, and cannot be taken for {given.Name}."
            );
        if (!Geographic && (given ?? own) is { IsProjected: false })
            throw new UsageException("--crs: the model's coordinates are projected, so their system must be too.");
        return new(Geographic, Unit?.Restore(file) ?? (Geographic ? null : given?.Unit), given ?? own);
    }
}

/// <summary>A <see cref="Formats.Unit"/> as saved.</summary>
internal sealed record SavedUnit(string Name, Quantity Quantity, double Factor)
{
    public static SavedUnit? Of(Unit? unit) => unit is null ? null : new(unit.Name, unit.Quantity, unit.Factor);

    public Unit Restore(InputFile file) =>
        Factor is > 1e-12 and < 1e12 ? new(Name, Quantity, Factor) : throw SavedModel.Damaged(file, "unit");
}
