using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Allocates the districts' residential land together with their people (Lyu, section 5.3).</summary>
internal sealed class Residents(PlanningState state, Allocator allocator)
{
    private const PlannedUse Homes = PlannedUse.Residential;

    /// <summary>The least density that a district's draft counts as, as a share of the city's.</summary>
    private const double LeastRelativeDensity = 1e-3;

    /// <summary>The people to a square metre that even an empty district counts as having, so that some can move there.</summary>
    private const double LeastPull = 1e-9;

    private readonly List<LandUnit> districts = state.Districts;
    private readonly AllocationTables tables = state.Rules.Districts;
    private readonly SizeLimits limits = state.Rules.Districts.Limits[(int)Homes];

    /// <summary>
    /// People move to the districts that suit homes; then the densest gets land for them, and its overflow moves next door.
    /// </summary>
    public IEnumerable<PlannedStep> Allocate()
    {
        var ratings = districts.ConvertAll(district => tables.Rate(Homes, district.Factors));
        yield return Move(ratings);

        // Where the draft is denser, homes are tighter, so the same people need less land.
        double Relative(LandUnit district) => Math.Max(LeastRelativeDensity, district.DraftPeople / district.Area / district.UsualDensity);
        var tightness = districts.ConvertAll(district => Math.Pow(Relative(district), state.Rules.Compactness));
        double Need(LandUnit district) => state.Population == 0 ? district.Area : district.People / tightness[district.Number];

        List<LandUnit> open = [.. districts.Where(district => !district.IsPinned)];
        for (double remaining = allocator.Remaining(Homes); open.Count > 0;)
        {
            var district = open.MaxBy(one => (one.People / one.Area, one.Luck))!;
            double needs = open.Sum(Need);
            double wanted = needs > 0 ? remaining * Need(district) / needs : 0;
            open.Remove(district);

            // It takes at least what the others have no room for, and nothing if that is below the least size.
            double least = limits.Least * district.Area - district.Land[(int)Homes];
            double forced = remaining - open.Sum(Room);
            double land = Math.Min(Room(district), Math.Max(wanted, forced));
            if (!(land >= least))
                land = forced > Allocator.Nothing && remaining >= least ? Math.Min(least, Room(district)) : 0;
            district.Give(Homes, land, limits);
            remaining -= land;

            double excess = Excess(district, land, wanted);
            var takers = Overflow(district, excess, open.FindAll(other => Room(other) > 0));
            string homes = land > 0
                ? Invariant($"{district.Shares[Homes]:0.#}% of district {district.Number}, for {district.People:N0} people")
                : Invariant($"none in district {district.Number}");
            string moved = takers.Count > 0 && excess >= 0.5
                ? Invariant($" {excess:N0} find no room, and move to {takers.Count} other{(takers.Count == 1 ? "" : "s")}.") : "";
            string sentence = $"{state[Homes].Label}: {homes}. It is the densest that is left.{moved}";
            var step = new AllocationStep(PlanLevel.District, district.Number, Homes, sentence, ratings[district.Number]);
            yield return new PlannedStep(step, takers.Append(district));
        }
    }

    /// <summary>The square metres more that homes may take; 0 if they would stay below their least size.</summary>
    private double Room(LandUnit district)
    {
        double room = district.RoomFor(Homes, limits);
        return district.Land[(int)Homes] + room >= limits.Least * district.Area ? room : 0;
    }

    /// <summary>The people who find no home in a district that got some square metres of those that it wanted.</summary>
    private static double Excess(LandUnit district, double land, double wanted)
    {
        if (district.Land[(int)Homes] == 0)
            return district.People;
        return wanted > land ? district.People * (1 - land / wanted) : 0;
    }

    private PlannedStep Move(List<Rating> ratings)
    {
        // A pinned district draws people by its homes, beside those of the city.
        double usualShare = state.Settings.WantedShares[Homes];
        double Pull(LandUnit district) =>
            (district.People + LeastPull * district.Area) * Math.Pow(1 + state.Rules.Mobility, ratings[district.Number].Total)
            * (district.IsPinned && usualShare > 0 ? district.Shares[Homes] / usualShare : 1);
        double[] pulls = [.. districts.Select(Pull)];
        double total = pulls.Sum();
        double moved = 0;
        foreach (var (district, pull) in districts.Zip(pulls))
        {
            double people = total > 0 ? state.Population * pull / total : 0;
            moved += Math.Max(0, people - district.People);
            district.People = people;
        }

        string sentence = Invariant($"{moved:N0} people move from the districts that suit homes less to those that suit them more.");
        return new PlannedStep(new AllocationStep(PlanLevel.District, null, Homes, sentence), districts);
    }

    /// <summary>Evenly to the neighbours that still wait for their homes; failing those, to neighbours that have some, or to any.</summary>
    private List<LandUnit> Overflow(LandUnit district, double excess, List<LandUnit> waiting)
    {
        bool HasHomes(LandUnit other) => other != district && other.Land[(int)Homes] > 0 && !other.IsPinned;
        IEnumerable<LandUnit>[] choices = district.Land[(int)Homes] > 0
            ? [district.Neighbours.Intersect(waiting)]
            : [district.Neighbours.Intersect(waiting), district.Neighbours.Where(HasHomes), waiting,
                districts.Where(other => other.Land[(int)Homes] > 0)];
        List<LandUnit> takers = excess > 0 ? [.. choices.FirstOrDefault(choice => choice.Any()) ?? []] : [];
        foreach (var taker in takers)
        {
            taker.People = taker.People + excess / takers.Count;
            district.People = Math.Max(0, district.People - excess / takers.Count);
        }
        return takers;
    }
}
