using System.Text.Json;
using System.Text.Json.Serialization;

namespace Plumbline.Formats.Models;

/// <summary>
/// The file of a saved model of any kind: versioned JSON that holds the observations and the covariance, and no factor
/// or weight, so that it outlives any change to the solvers.
/// </summary>
/// <remarks>
/// The records of this folder are the format. Their members are its keys and their enums its words, so none is ever
/// renamed or given another meaning. They share no type with the library, which is free to change.
/// </remarks>
internal sealed class SavedModel : IDisposable
{
    /// <summary>A model is written in the earliest format that holds it, so that earlier releases read it too.</summary>
    public const int FirstFormat = 1;

    /// <summary>It adds a trend's chosen terms, what the sigma of a stepwise polynomial allows for, the local variation, the
    /// weights of blunders, the anisotropy of velocities, covariates, breaklines and logarithms.</summary>
    public const int SecondFormat = 2;

    private const int LatestFormat = SecondFormat;

    private const string Kind = "a saved model";

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    private readonly JsonDocument document;

    private SavedModel(InputFile file, JsonDocument document, string command)
    {
        File = file;
        this.document = document;
        Command = command;
    }

    public InputFile File { get; }

    /// <summary>The command that saved it, which tells the kind of model.</summary>
    public string Command { get; }

    /// <summary>Opens a file, once its format is known to be readable.</summary>
    public static SavedModel Open(InputFile file)
    {
        JsonDocument document = JsonText.Read(file, Kind);
        try
        {
            RequireFormat(file, document.RootElement);
            string command = file.Parse(Kind, () => document.RootElement.GetProperty("command").GetString()!);
            return new(file, document, command);
        }
        catch
        {
            document.Dispose();
            throw;
        }
    }

    public static void Write<T>(Stream stream, T record)
    {
        JsonSerializer.Serialize(stream, record, Json);
        stream.Write("\n"u8);
    }

    /// <summary>The error for a part of a model that no fit can have written.</summary>
    public static PlumblineException Damaged(InputFile file, string part) =>
        file.Error("bad-model", $"this saved model is damaged: its {part} cannot be right.");

    /// <summary>The error for a model that the format has no keys for. It is never saved as something else.</summary>
    public static PlumblineException CannotHold(string part) =>
        new(new Notice("bad-model", $"This model cannot be saved: the format cannot hold {part}."));

    /// <summary>The format's word for a member of one of the library's enums, which has the same name.</summary>
    public static TSaved WordFor<TSaved>(Enum member)
        where TSaved : struct, Enum =>
        Enum.GetNames<TSaved>().Contains(member.ToString())
            ? Enum.Parse<TSaved>(member.ToString())
            : throw CannotHold($"the choice {member}");

    /// <summary>The library's member for one of the format's words.</summary>
    /// <param name="word">A word as it was read, which may be several joined by commas.</param>
    /// <param name="file">For the error.</param>
    /// <param name="part">What the word belongs to.</param>
    public static TMember MemberFor<TMember>(Enum word, InputFile file, string part)
        where TMember : struct, Enum =>
        Enum.IsDefined(word.GetType(), word) ? Enum.Parse<TMember>(word.ToString()) : throw Damaged(file, part);

    /// <summary>The record of its kind.</summary>
    public T Read<T>() => File.Parse(Kind, () => document.Deserialize<T>(Json)!);

    public void Dispose() => document.Dispose();

    private static void RequireFormat(InputFile file, JsonElement root)
    {
        if (FormatOf(root) is not (int format and >= 1))
            throw file.Error("bad-model", $"this is not a saved model.", "One is written by --save.");
        if (format > LatestFormat)
        {
            throw file.Error(
                "bad-model",
                $"this model has format {format}, from a later Plumbline; this one reads up to {LatestFormat}.",
                "Update Plumbline."
            );
        }
    }

    private static int? FormatOf(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("plumbline_model", out JsonElement format))
            return null;
        return format.ValueKind == JsonValueKind.Number && format.TryGetInt32(out int number) ? number : null;
    }
}
