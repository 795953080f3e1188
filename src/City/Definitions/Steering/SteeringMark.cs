using static System.FormattableString;

namespace Cityloom.City;

/// <summary>A stroke or an area that tells a growth system what to do there.</summary>
/// <param name="Brush">One of the system's brushes, such as reserve.</param>
/// <param name="Width">A stroke's width in metres; 0 makes the points the corners of an area.</param>
/// <param name="Points">In metres from the city's centre.</param>
public sealed record SteeringMark(string Brush, double Width, ValueList<Vec2> Points)
{
    private const double WidestStroke = 30_000;
    private const double FarthestPoint = 2e6;
    private const int MostPoints = 200_000;

    /// <summary>The years of growth after which it is heeded; 0 for before the first.</summary>
    public int Year { get; init; }

    /// <summary>Figures for the brush, by name, such as a grid's rotation.</summary>
    public ValueList<(string Name, double Value)> Values { get; init; } = [];

    /// <summary>Whether the points are longitudes and latitudes, which wait for the city to have a place on Earth.</summary>
    internal bool InDegrees { get; init; }

    /// <summary>The file and the feature that it was read from, until a city takes it up.</summary>
    internal string? Source { get; init; }

    /// <summary>What was odd about that file, until a city takes the notes over.</summary>
    internal ValueList<string> Notes { get; init; } = [];

    /// <summary>What it needs and has not; null if it is sound.</summary>
    internal string? Lack => Width is not (>= 0 and <= WidestStroke) ? "a width of up to 30 km"
        : Points.Count < (Width == 0 ? 3 : 1) ? "a point and a width, or three corners"
        : !Points.All(point => point.Length <= FarthestPoint) ? "points within 2,000 km of the centre"
        : Year is < 0 or > GrowthRun.MostSteps ? "a year from 0 to 100,000"
        : null;

    /// <summary>One of <see cref="Values"/>, or null.</summary>
    public double? this[string name] => Values.Where(one => one.Name == name).Select(one => (double?)one.Value).LastOrDefault();

    /// <summary>The cells of a grid whose centres it covers, in order.</summary>
    public IEnumerable<int> Cells(GridLayout grid)
    {
        if (Width == 0)
            return new ShapeIndex([[.. Points]]).Rasterise(grid).Index().Where(cell => cell.Item).Select(cell => cell.Index);

        return grid.CellsAlong(Points.Append(Points[^1]), Width / 2).Select(cell => cell.Cell).Distinct().Order();
    }

    /// <summary>The mark as the setting "steering" takes it, such as "grid year=40 rotation=30 500 0,0 900,250".</summary>
    public override string ToString() => string.Join(' ', [
        Brush,
        .. Year == 0 ? [] : new[] { Invariant($"year={Year}") },
        .. Values.Select(one => Invariant($"{one.Name}={one.Value}")),
        Width == 0 ? SteeringText.Area : Invariant($"{Width}"),
        .. InDegrees ? new[] { SteeringText.Degrees } : [],
        .. Points.Select(point => Invariant($"{point.X + 0},{point.Y + 0}"))]);

    internal static void Check(IReadOnlyList<SteeringMark> marks)
    {
        if (marks.Sum(mark => mark.Points.Count) > MostPoints)
            throw InputException.InSetting("steering", "the marks may have 200,000 points in all. Simplify them, or remove some.");
        foreach (var (number, mark) in marks.Index())
        {
            if (mark.Lack is { } lack)
                throw InputException.InSetting("steering", Invariant($"mark {number + 1}, {mark.Brush}, needs {lack}."));
        }
    }

    internal SteeringMark InMetres(GeoPoint origin) => !InDegrees ? this : this with
    {
        InDegrees = false,
        Points = [.. Points.Select(point => new LocalFrame(origin).ToMetres(new GeoPoint(point.X, point.Y)))],
    };
}
