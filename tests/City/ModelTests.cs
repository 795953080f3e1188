using System.Text.Json.Nodes;

namespace Cityloom.Tests;

public class ModelTests
{
    [Theory]
    [InlineData("western-europe", 0)]
    [InlineData("north-america", 1)]
    public void The_embedded_tables_are_the_thesiss_but_for_the_rows_marked_as_ours(string name, double highwayWeight)
    {
        var model = LandUseModel.Load(name);
        Assert.Equal(new TermWeights(2, 1, 1, 0.5, highwayWeight), model.Weights);

        var uses = JsonNode.Parse(model.Json)["uses"];
        void Check(string row, ThesisTables.Table table, Func<LandUse, string, double> figure)
        {
            bool IsOurs(string use) => uses[use]["ours"]?.AsArray().Any(marked => (string)marked == row) == true;
            var printed = table.Cells(name).ToList();
            Assert.All(printed.Where(cell => !IsOurs(cell.Use)), cell => Assert.Equal(cell.Figure, figure(model[cell.Use], cell.Column)));
            Assert.All(
                model.Uses.Where(use => printed.TrueForAll(cell => cell.Use != use.Name)),
                use => Assert.True(IsOurs(use.Name), $"{use} {row}"));

            // We replace a printed row only where it is all zeros.
            Assert.All(printed.Where(cell => IsOurs(cell.Use)), cell => Assert.Equal(0, cell.Figure));
        }
        Check("neighbours", ThesisTables.Neighbours, (use, other) => use.AttractionTo(model[other].Id));
        Check("terrain", ThesisTables.Terrain, (use, type) => use.AttractionTo(Parse<TerrainType>(type)));
        Check("area", ThesisTables.Area, (use, area) => use.AttractionTo(Parse<CityArea>(area)));
        Check("river", ThesisTables.River, (use, zone) => use.AttractionTo(Parse<RiverZone>(zone)));
        Check("highway", ThesisTables.Highway, (use, zone) => use.AttractionTo(Parse<HighwayZone>(zone)));
    }

    [Theory]
    [InlineData(
        "mercantile",
        "church market high-residential middle-residential working-residential community-commerce guild-quarter",
        new[] { 25, 25, 10, 10, 10, 20, 30 })]
    [InlineData(
        "feudal",
        "palace church market high-residential middle-residential working-residential community-commerce civic",
        new[] { 19, 22, 13, 4, 13, 12, 12, 11 })]
    [InlineData("absolutistic", "high-residential middle-residential working-residential", new[] { 30, 30, 40 })]
    [InlineData("cbd", "cbd-inner cbd-outer cbd-frame", new[] { 20, 40, 40 })]
    public void Core_shares_are_tables_5_2_to_5_5_normalised(string core, string uses, int[] percentages)
    {
        foreach (var model in Cities.Models.Select(LandUseModel.Load))
            Assert.Equal(
                percentages.Select(share => (double)share / percentages.Sum()),
                uses.Split(' ').Select(use => model.FindCore(core).Shares[model[use].Id.Index]));
    }

    [Fact]
    public void The_nineteen_uses_have_their_categories_and_the_outer_city_is_70_10_20()
    {
        var model = LandUseModel.Load("western-europe");
        Assert.Equal(
            [
                "residential: high-residential middle-residential working-residential",
                "commercial: community-commerce highway-commerce market guild-quarter",
                "industrial: light-industry heavy-industry",
                "transport: passenger-node freight-node",
                "office: cbd-inner cbd-outer cbd-frame",
                "civic: church civic palace royal-palace",
                "green: green-space",
            ],
            model.Uses.GroupBy(use => use.Category).Select(group => $"{group.Key}: {string.Join(' ', group)}"));
        double Share(string category) => model.Uses.Where(use => use.Category == category).Sum(use => model.Shares[use.Id.Index]);
        Assert.Equal(7, Share("residential") / Share("commercial"), precision: 9);
        Assert.Equal(2, Share("industrial") / Share("commercial"), precision: 9);
    }

    [Fact]
    public void A_model_that_extends_another_changes_only_what_it_states_and_may_add_a_use()
    {
        var model = LandUseModel.Parse("""
            {
              "Extends": "north-america", "name": "port", "weights": { "river": 3 }, "shares": { "docks": 10 }, // A comment.
              "uses": { "docks": { "label": "Docks", "category": "transport", "colour": "#336699", "river": { "riverbank": 200 } } },
            }
            """);
        Assert.Equal(new TermWeights(2, 1, 1, 3, 1), model.Weights);
        Assert.Equal(model.Json, LandUseModel.Parse(model.Json).Json);

        var city = new Simulation(new CitySettings { Diameter = 4000 }, model: model).Run();
        Assert.All(
            city.Sites().FindAll(site => site.Use.Name == "docks")[..3],
            site => Assert.InRange(city.Terrain.ShoreDistanceAt(site.Point), 0, 305));
    }

    [Fact]
    public void The_order_of_the_keys_in_a_mix_changes_nothing()
    {
        List<Lot> Lots(string kinds) => new Simulation(
            new CitySettings { Diameter = 1500 },
            model: LandUseModel.Parse($$"""{ "extends": "western-europe", "fabric": { "residential": { "lots": { {{kinds}} } } } }"""))
            .Run().World.All<Lot>();
        Assert.Equal(Lots("'villa': 0.7, 'flats': 0.3".Replace('\'', '"')), Lots("'flats': 0.3, 'villa': 0.7".Replace('\'', '"')));
    }

    [Theory]
    [InlineData("""  "weigths": {}  """, "Did you mean 'weights'?")]
    [InlineData("""  "weights": { "river": "high" }  """, "weights.river should be a number")]
    [InlineData("""  "shares": { "heavy-industy": 3 }  """, "Did you mean 'heavy-industry'?")]
    [InlineData(
        """  "uses": { "church": { "terrain": { "hill": 1000 } } }  """, "uses.church.terrain.hill should be a number from -999 to 999")]
    [InlineData("""  "uses": { "church": { "colour": "red" } }  """, "uses.church.colour")]
    [InlineData("""  "uses": { "=cmd()": {} }  """, "a use's name is letters")]
    [InlineData("""  "cores": { "empty": { "shares": {} } }  """, "above zero for some use")]
    [InlineData(
        """  "patterns": { "lanes": { "block": [120, 60] } }  """, "patterns.lanes.block should be a number from 40 to 1000, or two")]
    [InlineData("""  "cores": { "feudal": { "streets": "lames" } }  """, "Did you mean 'lanes'?")]
    [InlineData("""  "lots": { "villa": { "form": "castle" } }  """, "lots.villa.form: 'castle' is not known")]
    [InlineData("""  "fabric": { "church": { "lots": ["villa", "shop"] } }  """, "fabric.church.lots should be one value, or 3")]
    [InlineData("""  "fabric": { "church": { "lots": { "villa": 0.5 } } }  """, "shares that add up to 1")]
    [InlineData("""  "fabric": { "green": { "mix": { "any": { "market": 0.6, "church": 0.6 } } } }  """, "shares of 1 at most")]
    [InlineData("""  "fabric": { "chruch": {} }  """, "Did you mean 'church'?")]
    [InlineData("""  "core": "gothic"  """, "'gothic' is not known")]
    [InlineData("""  "name": "a", "NAME": "b"  """, "stands twice")]
    [InlineData("""  "name": "\ud800"  """, "malformed")]
    [InlineData("""  "name"  """, "line 1")]
    public void A_fault_in_a_model_is_named(string member, string expected) =>
        Assert.Contains(
            expected, Assert.Throws<InputException>(() => LandUseModel.Parse($$"""{ "extends": "western-europe", {{member}} }""")).Message);

    private static T Parse<T>(string name) where T : struct, Enum => Enum.GetValues<T>().Single(member => Names.Of(member) == name);
}
