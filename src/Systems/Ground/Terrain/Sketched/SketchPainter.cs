namespace Cityloom.Systems;

/// <summary>Paints a sketch over a landscape. Strokes say what the ground is; its heights and shores are then made to suit.</summary>
internal sealed class SketchPainter
{
    /// <summary>Edges wander by this share of a brush's radius, so that they look natural. From 0 to 0.5.</summary>
    private const double Raggedness = 0.22;

    /// <summary>The wavelength of that wandering, in cells. From 10 to 50.</summary>
    private const double WanderWavelengthCells = 24;

    /// <summary>The largest value that the wandering noise is expected to have.</summary>
    private const double MostWander = 1.5;

    /// <summary>How often a stroke's path is smoothed. From 0 to 10.</summary>
    private const int RoundingRounds = 6;

    /// <summary>The width over which a stroke's floor blends into the ground beside it, in cells. From 3 to 15.</summary>
    private const double BankCells = 7;

    /// <summary>The height of painted land above the water that it replaces, in metres. From 0.5 to 5.</summary>
    private const float BankMetres = 1.5f;

    private readonly GridLayout grid;
    private readonly float[] heights;
    private readonly float[] shore;
    private readonly float[] sea;
    private readonly float[] wander;
    private readonly TerrainType?[] painted;

    private SketchPainter(Landscape land, GridLayout grid, SeededRandom random)
    {
        float[] Copy(float[]? field) => field is null ? [.. Enumerable.Repeat(Shore.Far, grid.Count)] : [.. field];
        this.grid = grid;
        heights = Copy(land.Heights);
        shore = Copy(land.Shore);
        sea = Copy(land.Sea);
        wander = Noise.Over(grid, random, WanderWavelengthCells * grid.CellSize, octaves: 3);
        painted = new TerrainType?[grid.Count];
    }

    /// <param name="land">The ground as it was, around the city's centre.</param>
    /// <param name="sketch">The strokes, around the terrain's middle.</param>
    /// <param name="site">The city's centre, from the terrain's middle.</param>
    /// <param name="random">Shapes edges and valleys.</param>
    public static Landscape Paint(Landscape land, TerrainSketch sketch, Vec2 site, SeededRandom random)
    {
        var painter = new SketchPainter(land, land.Grid with { First = land.Grid.First + site }, random);
        foreach (var stroke in sketch.Strokes)
            painter.Paint(stroke);
        float[] shore = SignedDistance.Of(land.Grid, painter.shore);
        HighGround.Raise(painter.grid, painter.heights, painter.painted, shore, random);
        return land with
        {
            Heights = painter.heights,
            Shore = shore,
            Sea = SignedDistance.Of(land.Grid, painter.sea),
            Painted = [.. painter.painted.Select((type, cell) => type ?? land.Painted?[cell])],
        };
    }

    private static Vec2[] Rounded(Vec2[] path)
    {
        for (int round = 0; round < RoundingRounds; round++)
            path = [.. path.Select((point, i) => i == 0 || i == path.Length - 1 ? point : (path[i - 1] + point * 2 + path[i + 1]) / 4)];
        return path;
    }

    private void Paint(SketchStroke stroke)
    {
        // Any narrower and the grid would break the stroke into dabs.
        double radius = Math.Max(stroke.Width / 2, grid.CellSize);
        double bank = BankCells * grid.CellSize;
        var path = Rounded(Polyline.Resample([.. stroke.Points], Math.Max(radius / 2, 2 * grid.CellSize)));
        var reached = StrokeReach.Of(grid, path, (1 + MostWander * Raggedness) * radius + bank);
        if (reached.Count == 0)
            return;

        double[] levels = Levels(path, stroke.Ground);
        float estuary = Landscape.EstuaryCells * (float)grid.CellSize;
        foreach (var (cell, (distance, along)) in reached)
        {
            double ragged = stroke.Ground is null ? 0 : Raggedness * Math.Min(radius, bank * 2) * wander[cell];
            float outside = (float)(distance - radius + ragged);
            int before = Math.Min((int)along, path.Length - 2);
            double level = levels[before] + (levels[before + 1] - levels[before]) * (along - before);
            double kept = Math.Clamp(outside / bank, 0, 1);
            float blended = (float)(level + (heights[cell] - level) * kept * kept * (3 - 2 * kept));
            if (stroke.Ground is null or TerrainType.Ocean)
            {
                heights[cell] = outside <= 0 || shore[cell] > 0 ? Math.Min(heights[cell], blended) : heights[cell];
                shore[cell] = Math.Min(shore[cell], outside);
                sea[cell] = stroke.Ground is null ? sea[cell] : Math.Min(sea[cell], outside - estuary);
                continue;
            }

            // Level ground is levelled. High ground is raised later, on what is there.
            if (outside < 0 && shore[cell] <= 0)
                heights[cell] += BankMetres;
            else if (shore[cell] > 0 && HighGround.SlopeOf(stroke.Ground) == 0)
                heights[cell] = Math.Min(heights[cell], blended + BankMetres);
            shore[cell] = Math.Max(shore[cell], -outside);
            sea[cell] = Math.Max(sea[cell], -outside - estuary);
            painted[cell] = outside < 0 ? stroke.Ground : painted[cell];
        }
    }

    /// <summary>
    /// The height of a stroke's floor at each point. A river's falls from its higher end; any other's is its lowest ground.
    /// </summary>
    private double[] Levels(Vec2[] path, TerrainType? ground)
    {
        double[] levels = Array.ConvertAll(path, point => grid.Interpolate(heights, point));
        if (ground is not null)
            return [.. Enumerable.Repeat(levels.Min(), levels.Length)];
        bool forward = levels[0] >= levels[^1];
        for (int i = 1; i < levels.Length; i++)
        {
            int here = forward ? i : levels.Length - 1 - i;
            int upstream = forward ? here - 1 : here + 1;
            levels[here] = Math.Min(levels[here], levels[upstream]);
        }
        return levels;
    }
}
