namespace Cityloom.Systems;

/// <summary>Lays the ground: an entity for each terrain cell, and one for each river and sea.</summary>
internal sealed class TerrainSystem(CityLayout city, HeightMap? heightMap) : CitySystem(city)
{
    private const long WaterTag = 1;
    private const long SeaTag = 2;

    public override void Update(in int step)
    {
        var settings = City.Settings;
        var map = heightMap?.Covering(2 * Landscape.ReachFor(settings.Diameter));
        var site = map is not null ? FindSite(map) : settings.Center is var (x, y) ? new Vec2(x, y) : default;
        var centred = map?.CentredOn(site);
        City.Origin = centred?.Origin ?? City.Origin;
        var land = centred is null ? BuiltInTerrain.Make(settings) : SurveyedTerrain.Around(centred, settings);
        if (settings.Sketch is { Strokes.Count: > 0 } sketch)
            land = SketchPainter.Paint(land, sketch, site, new SeededRandom(settings.TerrainSeed ?? 0, "sketch"));

        var terrain = TerrainGrid.Create(World, land.Grid, new TerrainSite(site, OnEarth: centred?.Origin is not null));
        land.Heights.CopyTo(terrain.Heights);
        TerrainClassifier.Classify(land, terrain.Cells);
        if (land.Shore is null)
        {
            terrain.ShoreDistances.Fill(Shore.Far);
            return;
        }
        land.Shore.CopyTo(terrain.ShoreDistances);
        OutlineWater(land.Grid, land.Shore, land.Sea);
    }

    private Vec2 FindSite(HeightMap map)
    {
        var site = City.Settings.Center is { } center ? map.Locate(center) : SiteFinder.Find(map, City.Settings, Model.Limits);
        return map.Bounds.Contains(site)
            ? site
            : throw new InputException($"--center: the site is outside {City.Settings.Terrain}. Choose one on it, or leave --center out.");
    }

    private void OutlineWater(GridLayout grid, float[] shore, float[]? sea)
    {
        var outlines = Overlay.NewNoder(grid.Bounds, 8 * grid.Columns);
        foreach (var ring in Contours.Below(grid, shore, 0))
            outlines.AddRing(ring, WaterTag);
        foreach (var ring in sea is null ? [] : Contours.Below(grid, sea, 0))
            outlines.AddRing(ring, SeaTag);

        var overlay = new Overlay(outlines);
        foreach (var (kind, label) in new[] { (WaterKind.Sea, WaterTag | SeaTag), (WaterKind.River, WaterTag) })
        {
            foreach (var polygon in overlay.Where(found => found == label).Polygons)
                World.Create(new WaterBody(kind), new Shape([polygon]));
        }
    }
}
