using Cityloom.Agents;

namespace Cityloom.Tests;

/// <summary>What Lechner's figures show, measured on the lots that are published.</summary>
public class AgentFigureTests
{
    private static readonly string[] Uses = ["residential", "commercial", "industrial"];

    [Theory]
    [InlineData(1, "flat", "western-europe")]
    [InlineData(2, "river", "north-america")]
    [InlineData(3, "coast", "western-europe")]
    [InlineData(4, "hills", "north-america")]
    public void In_a_grown_town_uses_have_their_shares_cluster_and_homes_avoid_industry(int seed, string terrain, string model)
    {
        var city = Cities.Make(Towns.Settings(seed, 3000, terrain) with { Model = model });
        var mix = new LandMix(city);
        var near = mix.Around(160);
        foreach (var (use, target) in new[] { 40, 5, 10 }.Index())
        {
            Assert.Equal(target / 55.0, city.ShareOf(Uses[use]), tolerance: 0.05);
            Assert.InRange(near[use][use] / mix.ShareOf((LandCover)use), 2, 100);
        }
        Assert.InRange(near[(int)LandCover.Residential][(int)LandCover.Industrial] / mix.ShareOf(LandCover.Industrial), 0, 0.6);
    }

    [Theory]
    [InlineData(40, 2, 10)]
    [InlineData(40, 15, 10)]
    [InlineData(25, 30, 10)]
    [InlineData(10, 5, 40)]
    [InlineData(0, 20, 20)]
    [InlineData(50, 0, 0)]
    public void Figure_2_the_land_of_each_use_follows_its_target(double homes, double commerce, double industry)
    {
        string shares = FormattableString.Invariant($"residential={homes},commercial={commerce},industrial={industry}");
        var city = Cities.Make(Towns.Settings().With("agents.shares", shares));
        double[] targets = [homes, commerce, industry];
        Assert.All(Uses.Zip(targets), use => Assert.Equal(use.Second / targets.Sum(), city.ShareOf(use.First), tolerance: 0.05));
    }

    [Fact]
    public void Figure_3_looser_smoothness_strengthens_the_core()
    {
        // The density of the homes in the middle, over that of those at the edge.
        static double Core(CityLayout city)
        {
            var homes = city.Lots().Where(lot => lot.Use == "residential").OrderBy(lot => lot.Centre.Length).ToList();
            double Density(IEnumerable<(string, Vec2, double Area, int People, int)> lots) =>
                lots.Sum(lot => lot.People) / lots.Sum(lot => lot.Area);
            return Density(homes.Take(homes.Count / 10)) / Density(homes.TakeLast(homes.Count / 3));
        }

        double[] cores = Means("agents.smoothness", ["1", "0.8", "0.2"], Core);
        Assert.True(cores[0] + 0.1 < cores[1] && cores[1] + 0.1 < cores[2], string.Join(", ", cores));
    }

    [Fact]
    public void Figure_4_heavier_weights_gather_commerce_into_fewer_clusters()
    {
        static double Clusters(CityLayout city)
        {
            Vec2[] shops = [.. city.Lots().Where(lot => lot.Use == "commercial").Select(lot => lot.Centre)];
            var clusters = new DisjointSets(shops.Length);
            for (int one = 0; one < shops.Length; one++)
                Enumerable.Range(0, one).Where(other => shops[one].DistanceTo(shops[other]) < 90)
                    .ToList().ForEach(other => clusters.Join(one, other));
            return Enumerable.Range(0, shops.Length).Count(shop => clusters.Find(shop) == shop);
        }

        double[] clusters = Means("agents.clustering", ["0", "0.5", "4"], Clusters);
        Assert.True(clusters[0] > clusters[1] && clusters[1] > clusters[2] && clusters[0] > 1.5 * clusters[2], string.Join(", ", clusters));
    }

    [Theory]
    [InlineData(1, "industrial")]
    [InlineData(2, "commercial")]
    [InlineData(3, "industrial")]
    public void Figure_6_an_erased_neighbourhood_is_built_again_for_the_use_of_its_honey(int seed, string use)
    {
        var town = Cities.Make(Towns.Settings(seed, 2400));
        var place = town.Lots().Where((_, i) => i % 40 == 0).Select(lot => lot.Centre).Where(centre => centre.Length < 600)
            .MaxBy(centre => town.ShareOf("residential", centre, 300));
        SteeringMark erase = new("erase", 320, [place]), honey = erase with { Brush = $"honey-{use}" };

        var erased = town.Reopened().Grow("agents", 1, null, erase, erase with { Brush = "reserve" });
        Assert.DoesNotContain(erased.Lots(), lot => lot.Centre.DistanceTo(place) < 120);
        Assert.True(Length(erased) < 0.5 * Length(town));
        Assert.Empty(Soundness.Faults(erased));
        double Length(CityLayout city) =>
            city.LocalPieces().Where(piece => piece.Middle.DistanceTo(place) < 140).Sum(piece => piece.Along.Length);

        var (plain, honeyed) = (town.Reopened().Grow("agents", 40, null, erase), town.Grow("agents", 40, null, erase, honey));
        Assert.InRange(plain.ShareOf(use, place, 150), 0, 0.5);
        Assert.InRange(honeyed.ShareOf(use, place, 150), 0.75, 1);
        Assert.Equal(plain.ShareOf(use), honeyed.ShareOf(use), tolerance: 0.02);
    }

    [Fact]
    public void A_use_that_has_its_share_swaps_its_old_parcels_for_honeyed_ones()
    {
        // The number depends much on the town.
        var swaps = Enumerable.Range(1, 3).AsParallel().Select(Swaps).ToList();
        Assert.All(swaps, swap => Assert.InRange(swap.Gained, 0, swap.Gone));
        Assert.InRange(swaps.Average(swap => swap.Gained), 8, 1000);
    }

    /// <summary>With a target far below what it has, commerce can gain land only by a swap.</summary>
    private static (int Gained, int Gone) Swaps(int seed)
    {
        var town = Cities.Make(Towns.Settings(seed));
        var before = town.World.All<Parcel>().FindAll(parcel => parcel.Use == Use.Commercial);
        var place = town.Lots().Select(lot => lot.Centre).Where((centre, i) => i % 40 == 0 && centre.Length < 500)
            .MaxBy(centre => town.ShareOf("residential", centre, 200));
        var run = new GrowthRun("agents", 8) { Options = GrowthOptions.None.With("agents.shares", "commercial=3") };
        Simulation.Continue(town, run, Cities.Bundled, new SteeringMark("honey-commercial", 200, [place])).Run();

        var after = town.World.All<Parcel>();
        int gone = before.ExceptBy(after.Select(parcel => parcel.Id), parcel => parcel.Id).Count();
        int gained = after.Where(parcel => parcel.Use == Use.Commercial)
            .ExceptBy(before.Select(parcel => parcel.Id), parcel => parcel.Id).Count();
        return (gained, gone);
    }

    private static double[] Means(string option, string[] values, Func<CityLayout, double> measure) =>
        Array.ConvertAll(values, value => Enumerable.Range(1, 4).AsParallel()
            .Average(seed => measure(Cities.Make(Towns.Settings(seed, 2400).With(option, value)))));
}
