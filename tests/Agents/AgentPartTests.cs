using Cityloom.Agents;

namespace Cityloom.Tests;

public class AgentPartTests
{
    private static readonly GridLayout Grid = new(default, 12, 70, 45);

    [Theory]
    [InlineData(0, 4, 0)]
    [InlineData(1, 4, 0.125)]
    [InlineData(2, 4, 0.5)]
    [InlineData(4, 4, 1)]
    [InlineData(8, 4, 1.5)]
    [InlineData(12, 4, 1.75)]
    [InlineData(0, 0, 1)]
    [InlineData(3, 0, 2)]
    public void An_attribute_is_normalised_against_its_mean(double value, double mean, double expected) =>
        Assert.Equal(expected, Valuer.Normalised(value, mean), 12);

    [Theory]
    [InlineData(20, 1)]
    [InlineData(0, 0.19)]
    [InlineData(10, 0.7975)]
    [InlineData(30, 0.7975)]
    [InlineData(50, 0)]
    public void A_share_constraint_peaks_at_its_target(double part, double expected) =>
        Assert.Equal(expected, Valuer.ShareConstraint(part, whole: 100, target: 0.2), 12);

    [Theory]
    [InlineData(1.2, 1)]
    [InlineData(2.2, 0.6309297535714)]
    [InlineData(3.2, 0)]
    [InlineData(9, 0)]
    public void The_smoothness_constraint_is_table_three_s(double ratio, double expected) =>
        Assert.Equal(expected, Valuer.SmoothnessConstraint(ratio, step: 1.2), 12);

    [Fact]
    public void The_weights_are_table_two_s()
    {
        double[][] table =
        [
            [.3, 0, 0, 0, .3, .4, 0, 0, 0, 0, 0, 0],
            [0, .2, 0, 0, .15, .15, 0, 0, 0, .4, .1, 0],
            [0, .5, 0, 0, .3, 0, .1, 0, .1, 0, 0, 0],
            [0, 0, .1, .1, .1, .1, 0, .4, 0, 0, 0, .2],
        ];
        double[] Row(Use use) => [.. Enum.GetValues<Trait>().Take(12).Select(trait =>
            Math.Round(UseRules.Of(use).Clustered(UseRules.Of(use).Weights, 1)
                .SingleOrDefault(weight => weight.Trait == trait).Weight, 9))];
        Assert.Equal(table, Enum.GetValues<Use>().Take(4).Select(Row));
    }

    [Fact]
    public void A_parcel_has_the_attributes_and_the_value_worked_by_hand()
    {
        // Level ground with no water, so that every attribute of the terrain is at its mean.
        var city = Cities.Make(new CitySettings { Center = (0, 0), Diameter = 600, Until = "terrain" }, new Formula((_, _) => 10));
        var options = GrowthOptions.None.With("agents.shares", "residential=50,commercial=0,industrial=50");
        var town = new Town(new GrowthStep(city, Cities.Bundled.Growth("agents", ""), options));
        var valuer = new Valuer(town);
        int at = town.Land.PatchAt(default), up = town.Land.Grid.Columns;
        town.Pave(at - 2 * up, Paving.Primary);
        int home = town.AddParcel(new Parcel(0, Use.Residential, 6, 0, [at], null, 0, []));
        int works = town.AddParcel(new Parcel(0, Use.Industrial, 2, 0, [at + 1], null, 0, []));
        town.AddParcel(new Parcel(0, Use.Commercial, 8, 0, [at + 3 * up, at + 4 * up], null, 0, []));
        town.AddParcel(new Parcel(0, Use.Park, 0, 0, [at - 9], null, 0, []));
        var assessor = new Assessor(town, valuer);
        assessor.Assess(works);
        assessor.Assess(home);

        // Four patches of parcels lie in the circle: 6 residents, 2 workers and 8 traders. The only neighbour has one patch.
        double[] expected = [Math.Exp(-36.0 / 128), 1, 0, 1, 1 / (101.0 * 101), 1.5, 0.5, 9, Math.Exp(-2), 0.5 * (1 + Math.Exp(-2)) * 2, 3];
        Assert.All(expected.Zip(town.ParcelWith(home).Assessed), pair => Assert.Equal(pair.First, pair.Second, tolerance: 1e-6));

        // Homes have 1/4 of the land for a target of 1/2, and 6/16 of the people for 1.5/2.7. Industry is at its mean, so δ is 0.82.
        // With no neighbour of its use, a patch may have 1.2 people, so the home's σ is nil. An empty site has no σ.
        double land = 1 - Math.Pow(0.9 * 0.5, 2), people = 1 - Math.Pow(0.9 * (6.0 / 16 / (1.5 / 2.7) - 1), 2);
        Assert.Equal(0, valuer.OfSite(Use.Residential, at));
        Assert.Equal(land * people * 0.82, valuer.OfSite(Use.Residential, at + up), tolerance: 1e-3);
    }

    [Fact]
    public void A_distance_field_is_exact_as_sources_come_and_go()
    {
        var (field, sources, random) = (new DistanceField(Grid, 15), new HashSet<int>(), new SeededRandom(1, "field"));
        for (int change = 0; change < 60; change++)
        {
            if (random.Chance(0.6) && random.Below(Grid.Count) is var source && sources.Add(source))
            {
                field.Add(source);
            }
            else
            {
                int[] gone = [.. sources.Take(2)];
                sources.ExceptWith(gone);
                field.Remove(gone);
            }

            double Expected(int patch) => sources.Select(one => Grid.CentreOf(one).DistanceTo(Grid.CentreOf(patch)) / 12).Append(15).Min();
            Assert.All(Enumerable.Range(0, Grid.Count), patch => Assert.Equal(Expected(patch), field[patch], 9));
        }
    }

    [Fact]
    public void A_patch_set_lists_its_members_in_order_however_they_came()
    {
        var (set, plain, random) = (new PatchSet(Grid.Count), new SortedSet<int>(), new SeededRandom(1, "set"));
        for (int change = 0; change < 3000; change++)
        {
            int patch = random.Below(Grid.Count);
            _ = (set[patch] = random.Chance(0.6)) ? plain.Add(patch) : plain.Remove(patch);
        }
        Assert.Equal(plain, Enumerable.Range(0, set.Count).Select(set.At));
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(160, 4)]
    [InlineData(640, 16)]
    public void Conditional_proportions_are_the_papers_sums(int feet, int reach)
    {
        var random = new SeededRandom(1, "mix");
        LandCover[] cells = [.. Enumerable.Range(0, Grid.Count).Select(cell => (LandCover)(cell % 70 / 30 + random.Below(3)))];
        var pairs = (from cell in Enumerable.Range(0, Grid.Count)
                     from y in Enumerable.Range(cell / 70 - reach, 2 * reach + 1)
                     from x in Enumerable.Range(cell % 70 - reach, 2 * reach + 1)
                     where x is >= 0 and < 70 && y is >= 0 and < 45
                     select ((int)cells[cell], (int)cells[y * 70 + x])).CountBy(pair => pair).ToDictionary();

        var expected = Enumerable.Range(0, 6).Select(row => Enumerable.Range(0, 6).Select(column =>
            pairs.GetValueOrDefault((row, column)) / (double)Math.Max(
                1, pairs.Where(pair => pair.Key.Item1 == row).Sum(pair => pair.Value))));
        Assert.Equal(expected.Select(row => row.ToArray()), new LandMix(Grid, cells).Around(feet));
    }
}
