using NetTopologySuite.Triangulate;

namespace Cityloom.Tests;

/// <summary>Whether the outer city shows what its land-use model predicts, as means over eight seeds.</summary>
public class StructureTests
{
    [Theory]
    [InlineData("western-europe", "flat")]
    [InlineData("western-europe", "river")]
    [InlineData("north-america", "flat")]
    [InlineData("north-america", "river")]
    public void Cities_have_their_models_structure(string model, string terrain)
    {
        var cities = Enumerable.Range(1, 8).Select(
            seed => new Outer(Cities.Make(new CitySettings { Model = model, Terrain = terrain, Seed = seed }))).ToList();

        double workersOutward = cities.Average(city => city.MeanRadius("working-residential") - city.MeanRadius("high-residential"));
        Assert.InRange(model == "western-europe" ? workersOutward : -workersOutward, 0.3, 1);
        Assert.InRange(cities.Average(city => city.SameUseNeighbours()), 2, 10);
        Assert.InRange(cities.Average(city => city.WealthBesideIndustry()), 0, 0.4);
        Assert.InRange(cities.Average(city => city.Sites.Max(site => site.Area) / city.Sites.Average(site => site.Area)), 1, 4);
        Assert.InRange(cities.Average(city => city.BuiltShare("residential")), 0.64, 0.76);
        Assert.InRange(cities.Average(city => city.BuiltShare("commercial")), 0.06, 0.14);
        Assert.InRange(cities.Average(city => city.BuiltShare("industrial")), 0.15, 0.25);
        if (model == "north-america")
            Assert.InRange(
                cities.Average(city => city.TimesChance(use => use.Category == "industrial", Nts.Lines(city.City.Highways()), 250)), 2, 10);
        else if (terrain == "river")
            Assert.InRange(
                cities.Average(city => city.TimesChance(use => use.Name == "heavy-industry", Nts.Lines(city.City.WaterRings()), 300)),
                1.5,
                10);
    }

    private sealed class Outer
    {
        private readonly List<(LandUse A, LandUse B)> neighbours;

        public Outer(CityLayout city)
        {
            (City, Sites) = (city, city.Sites().FindAll(site => !site.InCore));
            var uses = Sites.ToDictionary(site => Nts.At(site.Point), site => site.Use);
            var triangulation = new DelaunayTriangulationBuilder();
            triangulation.SetSites(uses.Keys);
            neighbours = [.. triangulation.GetEdges(Nts.Factory)
                .Geometries.Where(edge => edge.Length < 600).Select(edge => (uses[edge.Coordinates[0]], uses[edge.Coordinates[1]]))];
        }

        public CityLayout City { get; }

        public List<Site> Sites { get; }

        public double MeanRadius(string use) =>
            Sites.Where(site => site.Use.Name == use)
                .Average(site => site.Point.Length) / (Sites.Max(site => site.Point.Length) - Sites.Min(site => site.Point.Length));

        public double SameUseNeighbours() =>
            neighbours.Share(pair => pair.A == pair.B) / Sites.CountBy(site => site.Use)
                .Sum(use => Math.Pow((double)use.Value / Sites.Count, 2));

        public double WealthBesideIndustry()
        {
            static bool Clash(LandUse one, LandUse other) => one.Name == "high-residential" && other.Category == "industrial";
            double chance = 2 * Sites.Share(site => site.Use.Name == "high-residential") * Sites.Share(
                site => site.Use.Category == "industrial");
            return neighbours.Share(pair => Clash(pair.A, pair.B) || Clash(pair.B, pair.A)) / chance;
        }

        public double BuiltShare(string category) => Sites.Where(site => site.Use.Category == category).Sum(site => site.Area)
            / Sites.Where(site => site.Use.Category is "residential" or "commercial" or "industrial").Sum(site => site.Area);

        public double TimesChance(Func<LandUse, bool> uses, Geometry feature, double metres)
        {
            bool Near(Site site) => feature.IsWithinDistance(Nts.Point(site.Point), metres);
            return Sites.Where(site => uses(site.Use)).Share(Near) / Sites.Share(Near);
        }
    }
}
