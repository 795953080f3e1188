namespace Cityloom.Tests;

public class ExtensionTests
{
    private static readonly CitySettings Small = new() { Diameter = 2000, Terrain = "flat" };
    private static readonly GrowthSetting<double> Size = GrowthSetting.Length("size", "", 5, 0, 2000);

    [Fact]
    public void A_system_is_inserted_replaced_and_removed_by_its_place()
    {
        var seen = new List<(string, int)>();
        var extensions = new Extensions();
        extensions.Arrange("districts", (schedule, city) =>
        {
            schedule["lots"].Insert(1, new Watch(city, () => seen.Add(("between", city.World.Count<Lot>()))));
            schedule["buildings"].Replace(0, new Watch(city, () => seen.Add(("instead", city.World.Count<Lot>()))));
            schedule["highways"].RemoveAt(0);
        });

        var made = new Simulation(Small, extensions: extensions).Run();
        Assert.Equal([("between", 0), ("instead", made.World.Count<Lot>())], seen);
        Assert.True(made.World.Count<Lot>() > 1000);
        Assert.Equal((0, 0), (made.World.Count<Building>(), made.Highways().Count));
    }

    [Fact]
    public void A_term_moves_a_use_is_asked_once_a_place_and_shows_among_the_reasons()
    {
        var (extensions, asked) = (new Extensions(), new HashSet<(LandUse, Vec2)>());
        extensions.AddTerm((_, use, place) =>
        {
            Assert.True(asked.Add((use, place)));
            return use.Category == "industrial" ? place.X : 0;
        });

        var city = new Simulation(Small with { Diameter = 4000, Until = "placement" }, extensions: extensions).Run();
        Assert.InRange(city.Sites().Where(site => site.Use.Category == "industrial").Average(site => site.Point.X), 1000, 2000);
        var works = city.PlacedDistricts().First(district => city.Model[city.World.Get<District>(district).Use].Category == "industrial");
        var added = Decision.For(city, works).Terms().Single(term => term.Name == "Plug-ins");
        Assert.Equal(city.World.Get<Position>(works).Point.X, added.Chosen, tolerance: 0.001);
    }

    [Fact]
    public void An_added_land_use_gets_its_share_of_districts_and_is_saved_with_the_city()
    {
        var extensions = new Extensions();
        extensions.AmendModel("""
            { "uses": { "campus": { "label": "Campus", "category": "civic", "colour": "#336699" } }, "shares": { "campus": 104.5 } }
            """);
        var city = new Simulation(Small with { Diameter = 5000 }, extensions: extensions).Run().Reopened();
        Assert.InRange(city.Sites().Where(site => !site.InCore).Share(site => site.Use.Name == "campus"), 0.43, 0.57);
        Assert.Contains(city.World.All<Lot>(), lot => city.Model[lot.Use].Name == "campus");
    }

    [Fact]
    public void A_growth_system_has_its_own_settings_and_its_own_numbers_for_each_year()
    {
        var log = new List<(string Name, int Year, double Size, double Draw, bool Continues)>();
        var extensions = new Extensions();
        foreach (string name in new[] { "one", "two" })
        {
            var system = new Growing(step => log.Add((name, step.Year, step.Get(Size), step.Random.NextDouble(), step.Continues)));
            extensions.AddGrowth(new GrowthKind(name, "", _ => system) { Settings = [Size] });
        }

        new Simulation(Small.With("one.size", "1km").With("grow", "one 2; two 1; one 1 size=7; one 1"), extensions: extensions).Run();
        Assert.Equal(
            [("one", 1, 1000, false), ("one", 2, 1000, true), ("two", 3, 5, false), ("one", 4, 7, false), ("one", 5, 7, true)],
            log.Select(entry => (entry.Name, entry.Year, entry.Size, entry.Continues)));
        Assert.Equal(5, log.DistinctBy(entry => entry.Draw).Count());

        new Simulation(Small.With("grow", "two 3"), extensions: extensions).Run();
        Assert.Equal(log[2].Draw, log[^1].Draw);
        Assert.NotEqual(log[0].Draw, log[^3].Draw);
    }

    [Theory]
    [InlineData("districts", null)]
    [InlineData("districts", "until=roads")]
    [InlineData("agents", null)]
    [InlineData("agents", "steps=20")]
    [InlineData("agents", "steering=erase year=150 200 0,0")]
    public void The_settings_of_a_grown_city_make_it_again(string method, string? option)
    {
        var extensions = Plugins.Load(Scratch.Sample("Suburbs"));
        var settings = Small with { Method = method, Diameter = 1200 };
        settings = option is null ? settings : settings.With(option.Split('=')[0], option.Split('=', 2)[1]);
        var city = new Simulation(settings, extensions: extensions).Run().Grow("agents", 5, extensions).Grow("suburbs", 2, extensions);

        var again = new Simulation(SettingsJson.Read(new(SettingsJson.Write(city.Settings), "")), extensions: extensions).Run();
        Assert.Equal(city.Bytes(GeoJsonFile.Write), again.Bytes(GeoJsonFile.Write));
    }

    [Fact]
    public void Runs_and_marks_come_back_from_their_text_whatever_is_in_them()
    {
        var settings = new CitySettings
        {
            Grow = [new("a", 3) { Options = GrowthOptions.None.With("a.note", "50% of it; or x=y\tz"), After = 9 }, new("b", 1)],
            Steering =
            [
                new("grid", 0, [new(0, -1.5), new(9, 0), new(4, 4)]) { Year = 3, Values = [("rotation", -30)] },
                new("erase", 8, [default]),
            ],
            Options = GrowthOptions.None.With("B.Size", "1,2"),
            Plugins = ["a b.dll", "c;d.dll"],
        };
        Assert.Equal(settings, SettingsJson.Read(new(SettingsJson.Write(settings), "")));
        Assert.NotEqual(settings, settings with { Plugins = ["a b.dll"] });
    }

    [Theory]
    [InlineData("Suburbs")]
    [InlineData("districts")]
    [InlineData("agents")]
    [InlineData("a.b")]
    public void A_growth_system_needs_a_plain_name_of_its_own(string name) =>
        Assert.Contains(name, Assert.Throws<ArgumentException>(() => Plugins.Load().AddGrowth(new(name, "", _ => null))).Message);

    [Fact]
    public void The_agents_are_built_on_the_public_api_alone()
    {
        var friends = new[] { typeof(World), typeof(CityLayout), typeof(Simulation) }.SelectMany(type => type.Assembly.CustomAttributes)
            .Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute")
            .Select(attribute => (string)attribute.ConstructorArguments[0].Value).ToList();
        Assert.Contains("Cityloom.Tests", friends);
        Assert.DoesNotContain(typeof(Agents.AgentsPlugin).Assembly.GetName().Name, friends);
    }

    private sealed class Watch(CityLayout city, Action look) : CitySystem(city)
    {
        public override void Update(in int step) => look();
    }

    private sealed class Growing(Action<GrowthStep> grow) : IGrowthSystem
    {
        public void Grow(GrowthStep step) => grow(step);
    }
}
