namespace Cityloom.Systems;

/// <summary>Drafts the population map (Lyu, section 3), and draws the limits in to where it has people.</summary>
internal sealed class PopulationSystem(PlanningState state, CityInputs inputs) : CitySystem(state.City)
{
    /// <summary>The cells of the draft across the city's diameter. From 60 to 240.</summary>
    private const int CellsAcross = 120;

    /// <summary>By default the density at the edge is e to the minus this of that at the centre. From 0 to 4.</summary>
    private const double UsualFall = 1.5;

    /// <summary>By default Newling's crest is this share of the way to the edge. From 0 to 0.6.</summary>
    private const double UsualCrest = 0.25;

    /// <summary>Smaller pieces of peopled ground are left out of the city. From 1,000 to 20,000.</summary>
    private const double SmallestPieceSquareMetres = 6000;

    /// <summary>The limit on the logarithm of a density, so that the density fits a float.</summary>
    private const double LargestExponent = 60;

    /// <summary>The limits run where this share of the cells nearby has people. From 0.3 to 0.6.</summary>
    private const float PeopledShare = 0.45f;

    public override void Update(in int step)
    {
        var grid = GridLayout.Within(Terrain.Layout.Bounds, City.Settings.Diameter / CellsAcross);
        float[] relative = RelativeDensities(grid);
        if (state.Settings.DensityIsFile)
            Trim(grid, relative);

        var ground = City.Ground!.Value;
        bool[] inside = new ShapeIndex(ground.Rings).Rasterise(grid);
        double sum = relative.Where((_, cell) => inside[cell]).Sum(value => (double)value);
        if (!(sum > 0))
            throw new InputException($"{state.Settings.Density}: nobody lives where the city is. Check the file's values and its place.");
        state.Population = state.Settings.Population ?? (int)Math.Round(state.Rules.PeoplePerHectare * ground.Area / PlanningState.Hectare);
        double scale = state.Population / (sum * grid.CellSize * grid.CellSize / PlanningState.Hectare);
        World.DestroyAll<DraftToCome>();
        World.Create(new DraftDensity(grid, [.. relative.Select((value, cell) => inside[cell] ? (float)(scale * value) : 0)], relative));
    }

    private float[] RelativeDensities(GridLayout grid)
    {
        if (!state.Settings.DensityIsFile)
            return Modelled(grid);
        return inputs.Density is { } file ? Sampled(file, grid) : inputs.DraftFor(City.Settings)!.Value.Relative;
    }

    /// <summary>Clark's negative exponential, or Newling's quadratic one with the same mean gradient from its crest to the edge.</summary>
    private float[] Modelled(GridLayout grid)
    {
        double radius = City.Settings.Diameter / 2;
        double crest = state.Settings.DensityCrest ?? UsualCrest * radius;
        double gradient = state.Settings.DensityGradient / 1000 ?? UsualFall / radius;
        double LogarithmAt(double metres) =>
            state.Settings.Density == "newling" ? -gradient * (metres - crest) * (metres - crest) / (radius - crest) : -gradient * metres;
        return [.. Enumerable.Range(0, grid.Count)
            .Select(cell => (float)Math.Exp(Math.Clamp(LogarithmAt(grid.CentreOf(cell).Length), -LargestExponent, LargestExponent)))];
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
        const long Ground = 1;
        const long Peopled = 2;
        var outlines = Overlay.NewNoder(Terrain.Layout.Bounds, 8 * grid.Columns);
        foreach (var ring in City.Ground!.Value.Rings)
            outlines.AddRing(ring, Ground);
        float[] peopled = Blur.Box(grid, Array.ConvertAll(relative, value => value > 0 ? 1f : 0), 1);
        foreach (var ring in Contours.Above(grid, peopled, PeopledShare))
            outlines.AddRing(ring, Peopled);
        var pieces = new Overlay(outlines).Where(label => label == (Ground | Peopled)).Polygons;
        World.Set(World.Having<Limits>()[0], new Shape(Array.FindAll(pieces, piece => piece.Area >= SmallestPieceSquareMetres)));
    }
}
