namespace Cityloom.Tests;

public class DecisionTests
{
    [Fact]
    public void A_sentence_names_what_the_site_offers_and_whom_it_avoids()
    {
        var city = new Simulation(new CitySettings()).City;
        Place(
            city,
            0,
            "high-residential",
            new Vec2(2000, 0),
            new Candidate(0, TerrainType.Hill, CityArea.Fringe, RiverZone.Far, HighwayZone.Far));
        Assert.Equal("Wealthy housing: just outside the core, on a hill", Decision.Latest(city).Sentence);

        // Highways have no weight in Europe, so they are no reason.
        Place(
            city,
            1,
            "heavy-industry",
            default,
            new Candidate(1, TerrainType.Grass, CityArea.Suburb, RiverZone.Riverbank, HighwayZone.Close));
        Assert.Equal("Heavy industry: on the riverbank, far from wealthy housing", Decision.Latest(city).Sentence);

        Place(
            city,
            2,
            "heavy-industry",
            new Vec2(150, 0),
            new Candidate(2, TerrainType.Grass, CityArea.Fringe, RiverZone.Far, HighwayZone.Far));
        Assert.Equal("Heavy industry: next to more of its kind, far from wealthy housing", Decision.Latest(city).Sentence);

        city.World.Create(new District(3, city.Model["church"].Id, true), new LeftOut());
        Assert.Equal("Church: left out, since every place is within 120 m of another district", Decision.Latest(city).Sentence);
    }

    [Theory]
    [InlineData("candidates", false)]
    [InlineData("placement", true)]
    [InlineData("voronoi", false)]
    [InlineData("roads", false)]
    public void There_is_a_decision_to_show_only_during_placement(string until, bool expected) =>
        Assert.Equal(expected, Decision.Latest(Cities.Make(new CitySettings { Diameter = 1000, Until = until })) is not null);

    private static void Place(CityLayout city, int turn, string use, Vec2 point, Candidate site)
    {
        city.World.Create(site, new Position(point));
        city.World.Create(
            new District(turn, city.Model[use].Id, false),
            new Position(point),
            new Placement(turn, city.Model.Explain(city.Model[use], site, point, default, default), null));
    }
}
