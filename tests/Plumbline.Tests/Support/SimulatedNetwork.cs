using Plumbline.Levelling;

namespace Plumbline.Tests.Support;

/// <summary>Scattered marks on a site of 1 km, each joined to its nearest earlier ones. A mark's id is its number.</summary>
internal sealed class SimulatedNetwork
{
    public const double LineSigma = 0.0003;

    private readonly Random random;
    private readonly (int From, int To)[] sections;

    public SimulatedNetwork(Random random, int fewestMarks, int mostMarks)
    {
        this.random = random;
        Places = Simulate.Positions(random, random.Next(fewestMarks, mostMarks + 1));
        int links = random.Next(2, 4);
        IEnumerable<(int, int)> SectionsTo(int mark) =>
            Enumerable
                .Range(0, mark)
                .OrderBy(other => Simulate.Distance(Places[other], Places[mark]))
                .Take(links)
                .Select(other => (other, mark));
        sections = [.. Enumerable.Range(1, Places.Length - 1).SelectMany(SectionsTo)];
    }

    public PlanarPosition[] Places { get; }

    public int Count => Places.Length;

    /// <summary>Levels the marks that are there, with errors of so many times the stated sigma.</summary>
    public LevelLine[] Level(Func<int, double> height, double noiseFactor = 1, Func<int, bool> isThere = null)
    {
        LevelLine Measure((int From, int To) section)
        {
            double dh = height(section.To) - height(section.From) + noiseFactor * LineSigma * random.Gauss();
            return new($"{section.From}", $"{section.To}", Math.Round(dh, 5)) { Sigma = LineSigma };
        }
        isThere ??= _ => true;
        return [.. sections.Where(section => isThere(section.From) && isThere(section.To)).Select(Measure)];
    }

    public static int NumberOf(string id) => int.Parse(id, System.Globalization.CultureInfo.InvariantCulture);
}
