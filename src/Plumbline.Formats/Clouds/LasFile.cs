using System.Buffers.Binary;
using System.Globalization;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Clouds;

/// <summary>
/// Reads the points of a LAS file, by default those of the ground. The file is streamed twice, to count them and to
/// fetch them, so nothing is held but their coordinates.
/// </summary>
internal sealed class LasFile
{
    private const int Ground = 2;
    private const int LowNoise = 7;
    private const int HighNoise = 18;

    /// <summary>Stands for the class of a point that is withheld, which is as good as deleted.</summary>
    private const int Withheld = 256;

    /// <summary>The byte of a point that has its flags, and in the old formats its class too.</summary>
    private const int FlagsAt = 15;

    private const int BlockBytes = 1 << 20;

    private readonly InputFile file;
    private readonly Stream stream;
    private readonly LasHeader header;
    private readonly bool hasExtendedPoints;

    private LasFile(InputFile file, Stream stream, LasHeader header)
    {
        this.file = file;
        this.stream = stream;
        this.header = header;
        hasExtendedPoints = header.HasExtendedPoints;
    }

    public static bool Recognises(InputFile file) => "LASF"u8.SequenceEqual(file.Head(4));

    public static Table Read(InputFile file, TableOptions options)
    {
        using Stream stream = file.Open();
        return new LasFile(file, stream, LasHeader.Read(file, stream.Length)).ToTable(options);
    }

    private static string NameOf(int pointClass) => pointClass.ToString(CultureInfo.InvariantCulture);

    private Table ToTable(TableOptions options)
    {
        var counts = new long[Withheld + 1];
        ForEachPoint(point => counts[ClassOf(point)]++);
        int[] classes = Chosen(Rows.Where(Withheld, pointClass => counts[pointClass] > 0));
        double[][] columns = Coordinates(classes, classes.Sum(pointClass => counts[pointClass]));

        LasSystem system = LasSystem.Read(file, stream, header);
        string[] headers =
        [
            PointFormats.Header("x", system.Unit),
            PointFormats.Header("y", system.Unit),
            PointFormats.Header("z", system.HeightUnit),
        ];
        Table table = Table.Of(file, headers, columns, options);
        table.AddNote($"LAS, class {Wording.List(classes)} of {Wording.Count(header.PointCount, "point")}");
        table.Adopt(system.System);
        if (file.Part is null && classes is not [Ground])
            table.AddWarning(NoGround(classes));
        return table;
    }

    private int[] Chosen(int[] present)
    {
        if ("all".Equals(file.Part, StringComparison.OrdinalIgnoreCase))
            return present;
        if (PartList.Picked(file, present.Select(NameOf), "class") is { } picked)
            return Array.FindAll(present, pointClass => picked.Contains(NameOf(pointClass)));
        return present.Contains(Ground) ? [Ground] : [.. present.Except([LowNoise, HighNoise])];
    }

    private double[][] Coordinates(int[] classes, long count)
    {
        if (count == 0)
            throw file.Error($"it holds no points.");
        if (count > Limits.Rows)
            throw file.Error(
                "too-large",
                $"it has {count:N0} such points, and the limit is 20 million.",
                "Split it, or thin the points."
            );

        bool[] isWanted = Rows.Map(Withheld + 1, pointClass => classes.Contains(pointClass));
        double[] scales = Rows.Map(3, header.Scale);
        double[] offsets = Rows.Map(3, header.Offset);
        double[][] columns = Rows.Map(3, _ => new double[count]);
        int row = 0;
        void Add(ReadOnlySpan<byte> point)
        {
            if (!isWanted[ClassOf(point)])
                return;
            for (int axis = 0; axis < columns.Length; axis++)
                columns[axis][row] =
                    BinaryPrimitives.ReadInt32LittleEndian(point[(sizeof(int) * axis)..]) * scales[axis]
                    + offsets[axis];
            row++;
        }
        ForEachPoint(Add);
        return columns;
    }

    private int ClassOf(ReadOnlySpan<byte> point)
    {
        const int OldClassBits = 0b1_1111;
        const int OldWithheldBit = 0b1000_0000;
        const int WithheldBit = 0b100;
        int flags = point[FlagsAt];
        if (hasExtendedPoints)
            return (flags & WithheldBit) == 0 ? point[FlagsAt + 1] : Withheld;
        return (flags & OldWithheldBit) == 0 ? flags & OldClassBits : Withheld;
    }

    private void ForEachPoint(Action<ReadOnlySpan<byte>> visit)
    {
        int length = header.PointLength;
        int pointsInBlock = BlockBytes / length;
        var block = new byte[pointsInBlock * length];
        stream.Position = header.PointsStart;
        for (long left = header.PointCount; left > 0; left -= pointsInBlock)
        {
            int bytes = (int)Math.Min(left, pointsInBlock) * length;
            stream.ReadExactly(block, 0, bytes);
            for (int start = 0; start < bytes; start += length)
                visit(block.AsSpan(start, length));
        }
    }

    private Notice NoGround(int[] classes) =>
        new("no-ground-class", "no point is classed as ground, so all are read, with any roofs and trees.")
        {
            Remedy =
                $"Classify the cloud first, or name the classes that are meant, as in {PartList.Example(file, NameOf(classes[0]))}.",
        };
}
