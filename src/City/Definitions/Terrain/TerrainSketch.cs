using System.Globalization;

namespace Cityloom.City;

/// <summary>One stroke of a brush over the terrain.</summary>
/// <param name="Ground">What it paints: a terrain type, or null for a river.</param>
/// <param name="Width">The brush's diameter in metres.</param>
/// <param name="Points">Its path, in metres east and north of the terrain's middle.</param>
public sealed record SketchStroke(TerrainType? Ground, double Width, IReadOnlyList<Vec2> Points)
{
    /// <summary>The stroke as text: the brush, the width and the points, such as "hill 600 0,0 900,250".</summary>
    public override string ToString() => string.Join(' ', [
        Ground is { } type ? Names.Of(type) : TerrainSketch.River,
        Width.ToString(CultureInfo.InvariantCulture),
        .. Points.Select(point => FormattableString.Invariant($"{point.X + 0},{point.Y + 0}"))]);
}

/// <summary>Strokes painted over a terrain, later ones on top. Two sketches are equal if their strokes are.</summary>
public sealed record TerrainSketch
{
    internal const string River = "river";

    private const double NarrowestStroke = 10;
    private const double WidestStroke = 30_000;
    private const double FarthestPoint = 2e6;
    private const double LongestInAll = 3e6;
    private const int MostPoints = 20_000;

    private readonly string text;

    /// <summary>Makes a sketch of some strokes.</summary>
    /// <exception cref="InputException">A stroke has no points, or is too narrow, too wide or too far away.</exception>
    public TerrainSketch(IEnumerable<SketchStroke> strokes)
    {
        Strokes = [.. strokes.Select(stroke => stroke with { Points = [.. stroke.Points] })];
        text = string.Join("; ", Strokes);
        if (Strokes.Sum(stroke => stroke.Points.Count) > MostPoints
            || Strokes.Sum(stroke => Polyline.Length([.. stroke.Points])) > LongestInAll)
            throw InputException.InSetting(
                "sketch", "a sketch may have 20,000 points and 3,000 km of strokes in all. Remove some strokes.");
        foreach (var stroke in Strokes)
        {
            if (stroke.Width is not (>= NarrowestStroke and <= WidestStroke) || !stroke.Points.Any()
                || !stroke.Points.All(point => point.Length <= FarthestPoint))
                throw InputException.InSetting(
                    "sketch",
                    $"the stroke '{stroke}' needs a width of 10 m to 30 km, and points within 2,000 km of the middle.");
        }
    }

    /// <summary>The strokes, first painted first.</summary>
    public IReadOnlyList<SketchStroke> Strokes { get; }

    /// <summary>Reads strokes written as <see cref="ToString"/> writes them.</summary>
    /// <exception cref="InputException">The text is no sketch.</exception>
    public static TerrainSketch Parse(string text) => Parse(text, InputPlace.Option("sketch"));

    /// <inheritdoc/>
    public bool Equals(TerrainSketch? other) => text == other?.text;

    /// <inheritdoc/>
    public override int GetHashCode() => text.GetHashCode(StringComparison.Ordinal);

    /// <summary>The strokes, with semicolons between them.</summary>
    public override string ToString() => text;

    /// <summary>The colour of a brush, as 0xRRGGBB, which also stands for its ground in a picture. Null is a river.</summary>
    internal static int ColourOf(TerrainType? ground) => ground switch
    {
        null => 0x7fb8dc,
        TerrainType.Ocean => 0x4a8cbe,
        TerrainType.Grass => 0xbcd68e,
        TerrainType.Dirt => 0xc4ac84,
        TerrainType.Dune => 0xefe2ac,
        TerrainType.Desert => 0xe6b878,
        TerrainType.Hill => 0x86b26e,
        TerrainType.LowMountain => 0x6f9068,
        TerrainType.MediumMountain => 0x737c68,
        TerrainType.HighMountain => 0x8c8884,
        _ => 0xcfd0d6,
    };

    internal static TerrainSketch Parse(string text, InputPlace where) =>
        new(new TypedValue(text, where).Phrases().Select(words => ParseStroke(words, where)));

    private static SketchStroke ParseStroke(string[] words, InputPlace where)
    {
        if (words is not [var name, var width, .. { Length: > 0 } points])
            throw where.Fault(
                $"'{string.Join(' ', words)}' is not a brush, a width and points, such as 'hill 600 0,0 900,250'.");

        string[] types = Names.All<TerrainType>();
        int brush = Names.IndexOf(name, [.. types, River], where);
        return new SketchStroke(
            brush < types.Length ? (TerrainType)brush : null,
            new TypedValue(width, where).Metres(),
            [.. points.Select(point => new TypedValue(point, where).Pair()).Select(pair => new Vec2(pair.First, pair.Second))]);
    }
}
