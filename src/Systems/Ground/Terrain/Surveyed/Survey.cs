using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Measured heights on a grid, while we work out what they show.</summary>
/// <param name="Map">Where they come from.</param>
/// <param name="Grid">The cells.</param>
/// <param name="Settings">What the user has said of them.</param>
internal sealed record Survey(HeightMap Map, GridLayout Grid, CitySettings Settings)
{
    /// <summary>Smaller water is dropped.</summary>
    public const double SmallestWaterSquareMetres = 20_000;

    /// <summary>Heights that differ by less, in metres, are the same but for rounding.</summary>
    private const float SameHeight = 0.002f;

    public float[] Heights { get; } = Map.Sample(Grid);

    /// <summary>The cells that the file does not cover. They get heights like those beside them.</summary>
    public bool[] Unknown { get; } = new bool[Grid.Count];

    /// <summary>The cells with no height that are taken as water.</summary>
    public bool[] BlankWater { get; } = new bool[Grid.Count];

    /// <summary>What had to be guessed.</summary>
    public List<string> Notes { get; } = [];

    public float SeaLevel => (float)(Settings.SeaLevel ?? 0);

    public double AreaOf(int cells) => cells * Grid.CellSize * Grid.CellSize;

    public void Note(string text) => Notes.Add($"{Settings.Terrain}: {text}");

    /// <summary>Notes a guess about some cells, which begins with their area, and how to overrule it.</summary>
    public void Note(int cells, string guess, string remedy)
    {
        double area = AreaOf(cells);
        Note(area < 1e6 ? Invariant($"{area / 1e4:0} ha {guess} {remedy}") : Invariant($"{area / 1e6:0.0} km² {guess} {remedy}"));
    }

    /// <summary>The patches of ground with one height, without their outermost cells, that cover at least an area.</summary>
    public IEnumerable<List<Run>> LevelPatches(double leastSquareMetres)
    {
        bool IsLevel(int cell)
        {
            foreach (int next in Grid.Beside(cell))
            {
                if (Math.Abs(Heights[next] - Heights[cell]) >= SameHeight)
                    return false;
            }
            return !Unknown[cell];
        }
        return Patches.Of(Grid, Grid.Map(IsLevel)).Where(patch => AreaOf(patch.CellCount()) >= leastSquareMetres);
    }

    /// <summary>The height below which a share of some cells lie. There must be at least one.</summary>
    public float Percentile(IEnumerable<int> cells, double share)
    {
        float[] heights = [.. cells.Select(cell => Heights[cell])];
        Array.Sort(heights);
        return heights[(int)(share * (heights.Length - 1))];
    }

    public float Median(IEnumerable<int> cells) => Percentile(cells, 0.5);

    /// <summary>Whether some cells reach the edge of the map or of the file.</summary>
    public bool ReachEdge(IEnumerable<int> cells) =>
        cells.Any(cell => Grid.IsOnEdge(cell)) || Grid.Spread(cells, cell => Unknown[cell], 1).Any();

    public int[] KnownCells() => Grid.Where(cell => !Unknown[cell] && !float.IsNaN(Heights[cell]));
}
