using System.Text.RegularExpressions;
using Plumbline.Formats.Levelling;
using Plumbline.Formats.Tables;
using Plumbline.Levelling;
using Plumbline.Levelling.FieldBooks;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Levelling;

public class FieldBookTests
{
    [Theory]
    [InlineData("leica/dna03_gsi16.gsi", 48)]
    [InlineData("leica/dna_gsi8.gsi", 1)]
    [InlineData("trimble/PUSH0809.DAT", 76)]
    public void Sections_add_up_to_the_instruments_own_heights(string name, int count)
    {
        string path = Outside.Data($"levelling/{name}");
        bool isLeica = name.StartsWith("leica", StringComparison.Ordinal);
        LevelFile file = LevelFile.Read(path);
        IReadOnlyList<LevelLine> sections = file.Survey.Lines;
        Assert.Equal(count, sections.Count);

        // In one file, two stored heights contradict the readings: by 0.65 mm, and by a set-up that was deleted.
        int[] contradicted = count == 48 ? [252, 530] : [];
        const string Warning = "readings of the set-ups at lines 252 and 530.";
        Assert.Equal(
            count == 48,
            file.Notices.Any(notice => notice.Message.Contains(Warning, StringComparison.Ordinal))
        );

        (int Line, double Height)[] stored = [.. StoredHeights(path, isLeica)];
        LevelLine SectionAt(int line) => sections.Last(section => section.LineNumber <= line);
        foreach (LevelLine section in sections.Except(contradicted.Select(SectionAt)))
        {
            // The instrument rounds each set-up's mean to its last digit.
            int setups = (int)section.Setups.Value;
            double tolerance = (isLeica ? 1e-5 : 1e-4) * (1 + setups / 2.0);
            int first = Array.FindLastIndex(stored, height => height.Line < section.LineNumber);
            Assert.Equal(stored[first + setups].Height - stored[first].Height, section.Dh, tolerance);
        }
    }

    [Fact]
    public void Turning_points_are_passed_through_unless_they_are_named_as_marks()
    {
        FieldBookEntry[] entries =
        [
            new InstrumentHeight("BM1", 50),
            new StaffReading(Sight.Back, "BM1", 1.5, LineNumber: 1) { Distance = 20 },
            new StaffReading(Sight.Fore, "7", 1.0, LineNumber: 2) { Distance = 21 },
            new StaffReading(Sight.Back, "7", 1.25, LineNumber: 3) { Distance = 22 },
            new StaffReading(Sight.Fore, "BM2", 1.0, LineNumber: 4) { Distance = 23 },
        ];

        FieldBook book = FieldBook.Reduce(entries);
        var expected = new LevelLine("BM1", "BM2", 0.75)
        {
            Length = 86,
            Setups = 2,
            LineNumber = 1,
        };
        Assert.Equal([expected], book.Survey.Lines);
        Assert.Equal([7L], book.TurningPoints);
        Assert.Equal(50.75, LevelNetwork.Adjust(book.Survey)["BM2"].Height, 1e-12);
        Assert.Equal(2, FieldBook.Reduce(entries, new() { Marks = ["7"] }).Survey.Lines.Count);
    }

    [Fact]
    public void A_reading_out_of_place_is_refused_with_its_line()
    {
        FieldBookEntry[] entries = [new StaffReading(Sight.Intermediate, "S", 1, LineNumber: 9)];
        Notice notice = Assert.Throws<PlumblineException>(() => FieldBook.Reduce(entries, file: "book")).Notice;
        Assert.Equal(("bad-line", "book", 9), (notice.Code, notice.File, notice.Line));
    }

    private static IEnumerable<(int Line, double Height)> StoredHeights(string path, bool isLeica)
    {
        string pattern = isLeica ? @"^\*?11.* 83\.\..8([+-]\d+)" : @"KD1[^#|]*\|\s+\|\s+\|Z\s+([\d.]+)";
        foreach ((int index, string text) in File.ReadLines(path).Index())
        {
            if (Regex.Match(text, pattern) is { Success: true } match)
                yield return (index + 1, NumberText.Plain(match.Groups[1].Value).Value / (isLeica ? 1e5 : 1));
        }
    }
}
