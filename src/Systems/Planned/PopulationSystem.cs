namespace Cityloom.Systems;

/// <summary>Drafts the population map (Lyu, section 3), and draws the limits in to where it has people.</summary>
internal sealed class PopulationSystem(PlanningState state, CityInputs inputs) : CitySystem(state.City)
{
    private const int CellsAcross = 120;

    /// <summary>By default the density at the edge is e to the minus this of that at the centre.</summary>
    private const double UsualFall = 1.5;

    /// <summary>By default Newling's crest is this share of the way to the edge.</summary>
    private const double UsualCrest = 0.25;

    private const double SmallestPieceSquareMetres = 6000;

    public override void Update(in int step)
    {
        var grid = GridLayout.Within(Terrain.Layout.Bounds, City.Settings.Diameter / CellsAcross);
        float[] relative = !state.Settings.DensityIsFile ? Modelled(grid)
            : inputs.Density is { } file ? Sampled(file, grid)
            : inputs.DraftFor(City.Settings)!.Value.Relative;
        if (state.Settings.DensityIsFile)
            Trim(grid, relative);

        var ground = City.Ground!.Value;
        bool[] inside = new ShapeIndex(ground.Rings).Rasterise(grid);
        double sum = relative.Where((_, cell) => inside[cell]).Sum(value => (double)value);
        if (!(sum > 0))
            throw new InputException($"{state.Settings.Density}: nobody lives where the city is. Check the file's values and its place.");
        state.Population = state.Settings.Population ?? (int)Math.Round(state.Rules.PeoplePerHectare * ground.Area / 1e4);
        double scale = state.Population / (sum * grid.CellSize * grid.CellSize / 1e4);
        World.DestroyAll<DraftToCome>();
        World.Create(new DraftDensity(grid, [.. relative.Select((value, cell) => inside[cell] ? (float)(scale * value) : 0)], relative));
    }

    /// <summary>Clark's negative exponential, or Newling's quadratic one with the same mean gradient from its crest to the edge.</summary>
    private float[] Modelled(GridLayout grid)
    {
        double radius = City.Settings.Diameter / 2, crest = state.Settings.DensityCrest ?? UsualCrest * radius;
        double gradient = state.Settings.DensityGradient / 1000 ?? UsualFall / radius;
        double LogarithmAt(double metres) =>
            state.Settings.Density == "newling" ? -gradient * (metres - crest) * (metres - crest) / (radius - crest) : -gradient * metres;
        return [.. Enumerable.Range(0, grid.Count)
            .Select(cell => (float)Math.Exp(Math.Clamp(LogarithmAt(grid.CentreOf(cell).Length), -60, 60)))];
    }

    /// <summary>By its coordinates if both it and the city are on Earth; else centred, and stretched if it has no scale.</summary>
    private float[] Sampled(HeightMap map, GridLayout grid)
    {
        if (map.Origin is null)
        {
            double scale = Math.Max(map.Bounds.Width, map.Bounds.Height) / City.Settings.Diameter;
            grid = grid with { First = grid.First * scale, CellSize = grid.CellSize * scale };
        }
        else if (City.Settings.Origin is not null || World.First<TerrainSite>()?.OnEarth == true)
        {
            map = map.CentredOn(new LocalFrame(map.Origin.Value).ToMetres(City.Origin));
        }

        return Array.ConvertAll(map.Sample(grid), value => value > 0 && float.IsFinite(value) ? value : 0);
    }

    private void Trim(GridLayout grid, float[] relative)
    {
        const long Ground = 1, Peopled = 2;
        var outlines = Overlay.NewNoder(Terrain.Layout.Bounds, 8 * grid.Columns);
        foreach (var ring in City.Ground!.Value.Rings)
            outlines.AddRing(ring, Ground);
        foreach (var ring in Contours.Above(grid, Blur.Box(grid, Array.ConvertAll(relative, value => value > 0 ? 1f : 0), 1), 0.45f))
            outlines.AddRing(ring, Peopled);
        var pieces = new Overlay(outlines).Where(label => label == (Ground | Peopled)).Polygons;
        World.Set(World.Having<Limits>()[0], new Shape(Array.FindAll(pieces, piece => piece.Area >= SmallestPieceSquareMetres)));
    }
}
