namespace Cityloom.Systems;

/// <summary>Lays the ground: an entity for each terrain cell, and one for each river, lake and sea.</summary>
internal sealed class TerrainSystem(CityLayout city, HeightMap? heightMap) : CitySystem(city)
{
    /// <summary>The subject of all the notes on the ground.</summary>
    public const string NoteSubject = "terrain";

    private const long WaterTag = 1;
    private const long SeaTag = 2;
    private const long LakeTag = 4;

    public override void Update(in int step)
    {
        var settings = City.Settings;
        var map = heightMap?.Covering(2 * Landscape.ReachFor(settings.Diameter));
        var site = map is not null ? FindSite(map) : Landform.SiteOf(settings);
        var centred = map?.CentredOn(site);
        City.Origin = centred?.Origin ?? City.Origin;
        var land = centred is null ? BuiltInTerrain.Make(settings) : SurveyedTerrain.Around(centred, settings);
        if (settings.Sketch is { Strokes.Count: > 0 } sketch)
            land = SketchPainter.Paint(land, sketch, site, new SeededRandom(settings.TerrainSeed ?? 0, "sketch"));

        var terrain = TerrainGrid.Create(World, land.Grid, new TerrainSite(site, OnEarth: centred?.Origin is not null));
        land.Heights.CopyTo(terrain.Heights);
        TerrainClassifier.Classify(land, terrain.Cells);
        terrain.ShoreDistances.Fill(Shore.Far);
        if (land.Shore is not null)
        {
            land.Shore.CopyTo(terrain.ShoreDistances);
            OutlineWater(land, land.Shore);
        }

        List<string> notes = [.. map?.Assumptions ?? [], .. land.Notes];
        if (map?.Origin is { } middle && settings.Center == (site.X, site.Y) && settings.Center != (middle.Longitude, middle.Latitude))
            notes.Add("--center is no longitude and latitude on the terrain, so it is taken as metres from its middle.");
        foreach (string note in notes)
            World.Create(new Note(NoteSubject, note));
    }

    private Vec2 FindSite(HeightMap map)
    {
        var site = City.Settings.Center is { } center ? map.Locate(center) : SiteFinder.Find(map, City.Settings, Model.Limits);
        return map.Bounds.Contains(site)
            ? site
            : throw InputException.InSetting(
                "center", $"the site is outside {City.Settings.Terrain}. Choose one on it, or leave --center out.");
    }

    private void OutlineWater(Landscape land, float[] shore)
    {
        var grid = land.Grid;
        var outlines = Overlay.NewNoder(grid.Bounds, 8 * grid.Columns);
        foreach (var (field, tag) in new[] { (shore, WaterTag), (land.Sea, SeaTag), (land.Lakes, LakeTag) })
        {
            foreach (var ring in field is null ? [] : Contours.Below(grid, field, 0))
                outlines.AddRing(ring, tag);
        }

        var overlay = new Overlay(outlines);
        foreach (var polygon in overlay.Where(found => found == (WaterTag | SeaTag)).Polygons)
            World.Create(new WaterBody(WaterKind.Sea), new Shape([polygon]));
        foreach (var polygon in overlay.Where(found => (found & ~LakeTag) == WaterTag).Polygons)
            World.Create(new WaterBody(WaterKind.River), new Shape([polygon]));
        foreach (var polygon in land.Lakes is null ? [] : overlay.Where(found => found == (WaterTag | SeaTag | LakeTag)).Polygons)
            World.Create(new WaterBody(WaterKind.Sea), new Shape([polygon]), new Lake());
    }
}
