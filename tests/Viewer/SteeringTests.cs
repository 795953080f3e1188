using Cityloom.Render;
using Cityloom.Viewer;

namespace Cityloom.Tests;

public sealed class SteeringTests : IDisposable
{
    private static readonly CitySettings Settings = Towns.Settings(diameter: 1200);

    private readonly Scratch scratch = new();
    private readonly Session session = new(Settings, Cities.Bundled);

    public SteeringTests() => session.Noticed += notice => Assert.False(notice.IsError, notice.Text);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Each_year_is_shown_as_generate_makes_it()
    {
        await session.Make(Settings);
        foreach (int step in new[] { 20, 21, 30, 8 })
        {
            await session.Seek(step);
            Assert.Equal(Cities.Make(Settings with { Steps = step }).Bytes(), (await Saved()).Bytes());
        }
    }

    [Fact]
    public async Task A_stroke_holds_from_the_year_shown_leaves_earlier_years_alone_and_can_be_undone()
    {
        await session.Make(Settings);
        await session.Seek(31);
        var before = await Saved();
        var pad = new SteeringPad(session) { Size = 1 };
        pad.Brush = pad.Growth.Brushes.Single(brush => brush.Name == "erase");
        await pad.Paint([default]);

        Assert.Equal((31, true), (session.Shown.Year, session.HasUnsavedSketch));
        Assert.Contains("--steering 'erase year=30 450 0,0'", CommandText.For(session.Shown.SettingsToHere, powerShell: false));
        int Near(CityLayout city) => city.Lots().Count(lot => lot.Centre.Length < 180 && lot.Year <= 30);
        Assert.Equal((true, 0), (Near(before) > 50, Near(await Saved())));
        await session.Seek(31);
        Assert.Equal(before.Lots(), (await Saved()).Lots());

        await pad.Undo();
        await session.Seek(int.MaxValue);
        Assert.Equal(Cities.Make(Settings).Bytes(), (await Saved()).Bytes());
    }

    [Fact]
    public async Task A_district_city_is_steered_and_grown_on()
    {
        await session.Make(new CitySettings { Diameter = 1200 });
        var pad = new SteeringPad(session) { Figures = { ["strength"] = 0.5, ["rotation"] = 9 } };
        await pad.Paint([new(500, 0)]);
        await pad.GrowOn(10);
        Assert.Equal(("agents", 11), (session.Shown.Stage.Name, session.Shown.Year));
        Assert.Equal([("strength", 0.5)], session.Settings.Steering.Single().Values);
    }

    [Theory]
    [InlineData(MapTheme.Age, "Age, years")]
    [InlineData(MapTheme.Density, "People a hectare")]
    [InlineData(MapTheme.Population, "People on a lot")]
    [InlineData(MapTheme.Value, "Value")]
    public async Task A_theme_colours_every_lot_darker_for_a_greater_figure(MapTheme theme, string heading)
    {
        await session.Make(Settings);
        await session.Colour(Names.Of(theme));
        var (map, city) = (session.Shown.Map, await Saved());
        Assert.Equal(heading, map.Legend[0].Heading);

        var figures = city.World.Having<Lot>().ToDictionary(lot => city.World.Get<Outline>(lot).Centre, lot => theme switch
        {
            MapTheme.Age => city.Year - city.World.Get<Built>(lot).Year,
            MapTheme.Density => city.World.Get<Appraisal>(lot).Occupants / city.World.Get<Outline>(lot).Area,
            MapTheme.Population => city.World.Get<Appraisal>(lot).Occupants,
            _ => city.World.Get<Appraisal>(lot).Value,
        });
        var classes = map.Scene.Layers.Single(layer => layer.Name == "lots").Marks.Cast<Fill>().OrderByDescending(fill => fill.Colour.Green)
            .Select(fill => fill.Polygons.Select(lot => figures[Ring.Centroid(lot.Shell)]).ToList()).ToList();
        Assert.Equal(figures.Count, classes.Sum(lots => lots.Count));
        Assert.InRange(classes.Count, 3, 6);
        Assert.All(classes.Zip(classes[1..]), pair => Assert.True(pair.First.Max() <= pair.Second.Min()));
    }

    [Fact]
    public async Task The_inspector_shows_the_patch_and_the_parcel_under_a_lot()
    {
        await session.Make(Settings);
        await session.Inspect(new Probe((await Saved()).Lots().First(lot => lot.Use == "residential").Centre, 1));
        Assert.Superset(
            new HashSet<string> { "Lot", "Patch", "Parcel", "Terrain cell" }, session.Shown.Findings.Select(one => one.Title).ToHashSet());
    }

    private async Task<CityLayout> Saved()
    {
        await session.Save(scratch["shown.city"]);
        return CityFile.Load(scratch["shown.city"], Cities.Bundled.Components);
    }
}
