namespace Cityloom.Render;

/// <summary>A layer that is drawn from its description alone, as every plug-in's is: areas, lines and dots in one colour.</summary>
internal sealed class StyledLayer
{
    // Sizes are in points.
    private const double UsualLine = 3;
    private const double UsualEdge = 1.4;
    private const double UsualDot = 8;
    private const double Halo = 1.6;
    private const double WidestInLegend = 7;
    private const double LargestInLegend = 16;
    private const double AreaOpacity = 0.35;

    /// <summary>Among more features than this, the usual sizes shrink, down to a share of themselves.</summary>
    private const double Crowd = 200;
    private const double LeastShare = 0.3;

    /// <summary>A feature that is also in earlier layers is this much smaller for each, so that they show around it.</summary>
    private const double Inset = 0.55;

    private readonly LayerLook look;
    private readonly Colour colour;
    private readonly bool isFilled;
    private readonly double share;
    private readonly List<Polygon> areas = [];
    private readonly List<(Vec2[] Points, int Depth)> lines = [];
    private readonly List<(Vec2 Point, int Depth)> dots = [];

    private StyledLayer(string name, LayerDescription description, List<Chunk> chunks, Colour colour, bool isFilled)
    {
        Name = name;
        look = description.Look!;
        this.colour = colour;
        this.isFilled = isFilled;
        share = Math.Clamp(Math.Sqrt(Crowd / chunks.Sum(chunk => chunk.Count)), LeastShare, 1);
        foreach (var chunk in chunks)
            Add(chunk, Math.Max(0, CityLayers.SubjectsOf(chunk).FindIndex(subject => subject.Description == description.Subject)));
    }

    /// <summary>Its name in a scene.</summary>
    private string Name { get; }

    private string Label => look.Label;

    private LegendEntry Entry =>
        areas.Count > 0 ? new(Label, Symbol.Area, AreaColour, colour)
        : lines.Count > 0 ? new(Label, Symbol.Line, colour, Points: Math.Min(LineWidth, WidestInLegend))
        : new(Label, Symbol.Dot, colour, Points: Math.Min(DotSize, LargestInLegend));

    private Fingerprint Content
    {
        get
        {
            var print = new Fingerprint().Add<char>(Label).Add(AreaColour).Add(LineWidth).Add(DotSize).Add(EdgeWidth);
            print = lines.Aggregate(print.Add(new Shape([.. areas])), (so, line) => so.Add<Vec2>(line.Points).Add(line.Depth));
            return dots.Aggregate(print, (so, dot) => so.Add(dot.Point).Add(dot.Depth));
        }
    }

    private Colour AreaColour => colour.WithOpacity(isFilled ? AreaOpacity : 0);

    private double LineWidth => look.Width ?? UsualLine * share;

    private double EdgeWidth => look.Width ?? UsualEdge * share;

    private double DotSize => look.Size ?? UsualDot * share;

    /// <summary>Those that have something to draw, from the bottom: areas, then lines, then dots.</summary>
    /// <param name="city">The city.</param>
    /// <param name="fillsAreas">False for edges alone, where a theme's colours lie beneath.</param>
    public static IEnumerable<MapLayer> Of(CityLayout city, bool fillsAreas)
    {
        var styled = CityLayers.Describe(city).FindAll(layer => layer.Look is not null);
        var colours = new LayerColours(styled.Select(layer => layer.Look!.Colour).OfType<int>().Select(Colour.Of));
        var names = new UniqueNames([.. SceneBuilder.LayerNames, .. SceneBuilder.SheetGroups]);
        var layers = styled.ConvertAll(layer => new StyledLayer(
            names.Take(layer.Name),
            layer,
            layer.ChunksIn(city.World),
            layer.Look!.Colour is { } given ? Colour.Of(given) : colours.Take(layer.Name),
            fillsAreas));
        layers.RemoveAll(layer => layer.areas.Count + layer.lines.Count + layer.dots.Count == 0);
        return from layer in layers
               orderby layer.Entry.Symbol
               select new MapLayer(layer.Name, layer.Label, _ => new Drawing(layer.Content, layer.Marks)) { Key = _ => [layer.Entry] };
    }

    private IEnumerable<Mark> Marks()
    {
        if (areas.Count > 0 && isFilled)
            yield return new Fill([.. areas], AreaColour) { MayOverlap = true };
        if (areas.Count > 0)
            yield return new Stroke([.. new Shape([.. areas]).Rings], colour, new Size(0, EdgeWidth)) { IsClosed = true };
        foreach (var alike in lines.GroupBy(line => line.Depth, line => line.Points))
        {
            Vec2[][] points = [.. alike];
            foreach (var (paint, size) in Coats(LineWidth, alike.Key))
                yield return new Stroke(points, paint, size);
        }
        foreach (var alike in dots.GroupBy(dot => dot.Depth, dot => dot.Point))
        {
            Vec2[] points = [.. alike];
            foreach (var (paint, size) in Coats(DotSize, alike.Key))
                yield return new Dots(points, [.. Enumerable.Repeat(paint, points.Length)], size);
        }
    }

    /// <summary>A pale halo sets a line or a dot off from what it lies on.</summary>
    private (Colour, Size)[] Coats(double points, int depth)
    {
        var own = (colour, new Size(0, points * Math.Pow(Inset, depth)));
        return depth > 0 ? [own] : [(Palette.Paper, new Size(0, points + Halo * share)), own];
    }

    private void Add(Chunk chunk, int depth)
    {
        for (int row = 0; row < chunk.Count; row++)
        {
            var geometry = FeatureGeometry.Of(new FeatureRow(chunk, row));
            areas.AddRange(geometry.Polygons);
            if (geometry.Line is { } line)
                lines.Add(([.. line], depth));
            if (geometry.Point is { } point)
                dots.Add((point, depth));
        }
    }
}
