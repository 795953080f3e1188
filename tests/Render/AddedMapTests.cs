using System.Xml.Linq;
using Cityloom.Render;
using SkiaSharp;

namespace Cityloom.Tests;

public class AddedMapTests
{
    [Fact]
    public void Added_layers_are_groups_of_the_svg_with_legend_entries()
    {
        var svg = XDocument.Load(new MemoryStream(Tramway.Make().WithoutPlugin().Bytes((city, to) => MapFile.WriteSvg(city, to))));
        XElement Group(string id) => svg.Descendants().Single(element => (string)element.Attribute("id") == id);
        Assert.Equal(
            ["tramway.zone", "tramway.line", "tramway.stop"], Group("map").Elements().TakeLast(3).Select(g => (string)g.Attribute("id")));
        var line = Group("tramway.line").Elements().Last();
        Assert.Equal(("#c8102e", "5"), ((string)line.Attribute("stroke"), (string)line.Attribute("stroke-width")));
        Assert.Superset(
            new HashSet<string> { "Tram <line> & \"more\"", "tramway.stop", "tramway.zone" },
            Group("legend").Elements().Select(text => text.Value).ToHashSet());
    }

    [Fact]
    public void The_png_shows_the_line_and_no_hole_where_areas_overlap()
    {
        var city = Tramway.Make();
        using var picture = SKBitmap.Decode(city.Bytes((one, to) => MapFile.WritePng(one, to, height: 1000)));
        using var plain = SKBitmap.Decode(Tramway.Town().Bytes((one, to) => MapFile.WritePng(one, to, height: 1000)));
        int north = (int)(250 * 960 / city.Terrain.Layout.Bounds.Width);
        Assert.Equal(new SKColor(0xffc8102e), picture.GetPixel(500, 500));
        Assert.NotEqual(plain.GetPixel(500, 500 - north), picture.GetPixel(500, 500 - north));
        Assert.Equal(plain.GetPixel(500, 500 + north), picture.GetPixel(500, 500 + north));
    }

    [Fact]
    public void Default_colours_follow_the_name_and_differ()
    {
        var colours = new LayerColours([]);
        var taken = Enumerable.Range(0, 30).Select(number => colours.Take($"layer{number}")).ToList();
        Assert.Equal(30, taken.Distinct().Count());
        Assert.Equal(taken[0], new LayerColours([]).Take("layer0"));
        Assert.NotEqual(taken[0], new LayerColours([taken[0]]).Take("layer0"));
    }

    [Fact]
    public void An_added_layer_is_made_again_only_when_it_changes()
    {
        var city = Tramway.Make();
        var scenes = new SceneBuilder();
        Layer Stops() => CityMap.Of(city, scenes).Scene.Layers.Single(layer => layer.Name == "tramway.stop");
        var before = Stops();
        Assert.Same(before, Stops());
        city.World.Set(city.World.Having<TramwayStop>()[0], new Position(new(1, 1)));
        Assert.Equal(new Vec2(1, 1), ((Dots)Stops().Marks[^1]).Points[0]);
    }

    [Fact]
    public void A_theme_colours_each_lot_by_its_class()
    {
        var city = Tramway.Make();
        var map = CityMap.Of(city.WithoutPlugin(), theme: "tramway-walk");
        Assert.Equal("Walk, minutes", map.Legend[0].Heading);
        Assert.Equal(
            ["10 and more", "8 to 10", "6 to 8", "4 to 6", "2 to 4", "Under 2", "No value"],
            map.Legend[0].Entries.Select(entry => entry.Label));
        var drawn = map.Scene.Layers.Single(layer => layer.Name == "lots").Marks.Cast<Fill>()
            .SelectMany(fill => fill.Polygons.Select(lot => (Ring.Centroid(lot.Shell), fill.Colour))).ToDictionary();
        Assert.All(city.World.Having<Lot>(), lot => Assert.Equal(
            city.World.TryGet(lot, out TramwayAccess access) ? Shading.Ramp[Math.Min(5, (int)access.WalkMinutes / 2)] : Palette.Waiting,
            drawn[city.World.Get<Outline>(lot).Centre]));
    }

    [Fact]
    public void A_theme_of_roads_takes_its_scale_from_their_values()
    {
        var map = CityMap.Of(Tramway.Make(), theme: "Tramway-Noise");
        Assert.Equal(["70 to 75", "Under 55", "No value"], map.Legend[0].Entries.Select(entry => entry.Label));
        var strokes = map.Scene.Layers.Single(layer => layer.Name == "major-roads").Marks.Cast<Stroke>().Skip(1);
        Assert.Equal([(Shading.Ramp[0], 1), (Shading.Ramp[4], 1)], strokes.Select(stroke => (stroke.Colour, stroke.Lines.Length)));
    }

    [Theory]
    [InlineData(0, 0, "Under 1")]
    [InlineData(0.001, 0.004, "Under 0.0015")]
    [InlineData(-30, 10, "Under -25")]
    [InlineData(double.MinValue, double.MaxValue, "Under -1.29769313486232E+308")]
    public void A_scale_fits_any_figures(double least, double most, string first)
    {
        var scale = FigureScale.Fitting([least, most, double.NaN, double.PositiveInfinity]);
        Assert.Equal((first, 0, 5), (scale.LabelOf(0), scale.ClassOf(least), scale.ClassOf(double.PositiveInfinity)));
    }

    [Fact]
    public void Themes_are_listed_and_one_that_is_not_known_is_refused()
    {
        using var scratch = new Scratch();
        var city = Tramway.Make();
        Assert.Equal([.. Names.All<MapTheme>(), "tramway-noise", "tramway-walk"], MapFile.Themes(city));
        File.WriteAllBytes(scratch["a.city"], city.Bytes());
        Assert.Equal(0, scratch.Cityloom("export ~/a.city --theme tramway-walk -o ~/a.svg").Status);
        Assert.Equal(city.Bytes((one, to) => MapFile.WriteSvg(one, to, "tramway-walk")), File.ReadAllBytes(scratch["a.svg"]));
        var refused = scratch.Cityloom("export ~/a.city --theme tramway-wlak -o ~/b.svg");
        Assert.Equal(2, refused.Status);
        Assert.Contains("--theme: 'tramway-wlak' is not known. Did you mean 'tramway-walk'?", refused.Error);
    }

    [Fact]
    public void A_loaded_plug_ins_theme_can_be_drawn_before_anything_has_its_component()
    {
        var city = new Simulation(new CitySettings { Diameter = 1000, Until = "limits" }, extensions: new(new FaultyPlugin())).Run();
        Assert.Equal("Noise, dB", CityMap.Of(city, theme: "tramway-noise").Legend[0].Heading);
    }

    [Theory]
    [InlineData(typeof(TooWide<int>), "the Width 21 is outside 0.2 to 20 points")]
    [InlineData(typeof(NoSize<int>), "the Size NaN is outside 1 to 40 points")]
    [InlineData(typeof(WithAlpha<int>), "the Colour 0x7f102030 is outside")]
    [InlineData(typeof(Unlabelled<int>), "label must have 1 to 80 characters")]
    [InlineData(typeof(Themed<string>), "the theme 'depth' is on Value, which is not a stored number")]
    [InlineData(typeof(TakenTheme<int>), "there is already a theme named 'age'")]
    [InlineData(typeof(OddTheme<int>), "'Flood depth' is no name for a theme")]
    [InlineData(typeof(HalfScale<int>), "needs a finite Low that is below its High, or neither")]
    public void A_faulty_style_is_refused(Type type, string fault)
    {
        string message = Assert.Throws<InputException>(() => ComponentDescription.Of(ComponentType.Of(type))).Message;
        Assert.StartsWith($"The component {type.Name} from Cityloom.Tests: ", message);
        Assert.Contains(fault, message);
    }

    // These are generic so that this assembly still loads as a plug-in.
    [Layer("A", Width = 21)]
    private record struct TooWide<T>;

    [Layer("A", Size = double.NaN)]
    private record struct NoSize<T>;

    [Layer("A", Colour = 0x7f102030)]
    private record struct WithAlpha<T>;

    [Layer(" ")]
    private record struct Unlabelled<T>;

    private record struct Themed<T>([property: Theme("depth", "A")] T Value);

    private record struct TakenTheme<T>([Theme("age", "A")] T Value);

    private record struct OddTheme<T>([Theme("Flood depth", "A")] T Value);

    private record struct HalfScale<T>([Theme("depth", "A", High = 3)] T Value);
}
