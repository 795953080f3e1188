using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Allocates the districts' residential land together with their people (Lyu, section 5.3).</summary>
internal sealed class Residents(PlanningState state, Allocator allocator)
{
    private const PlannedUse Homes = PlannedUse.Residential;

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

        // Homes are denser where the draft is, so the land that a district's people need is theirs over that.
        var tightness = districts.ConvertAll(
            district => Math.Pow(Math.Max(1e-3, district.DraftPeople / district.Area / district.UsualDensity), state.Rules.Compactness));
        double Need(LandUnit district) => state.Population == 0 ? district.Area : district.People / tightness[district.Number];
        double Room(LandUnit district) =>
            district.RoomFor(Homes, limits) is var room && district.Land[(int)Homes] + room >= limits.Least * district.Area ? room : 0;

        List<LandUnit> open = [.. districts.Where(district => !district.IsPinned)];
        for (double remaining = allocator.Remaining(Homes); open.Count > 0;)
        {
            var district = open.MaxBy(one => (one.People / one.Area, one.Luck))!;
            double needs = open.Sum(Need), wanted = needs > 0 ? remaining * Need(district) / needs : 0;
            open.Remove(district);

            // It takes at least what the others have no room for, and nothing if that is below the least size.
            double least = limits.Least * district.Area - district.Land[(int)Homes], forced = remaining - open.Sum(Room);
            double land = Math.Min(Room(district), Math.Max(wanted, forced));
            land = land >= least ? land : forced > Allocator.Nothing && remaining >= least ? Math.Min(least, Room(district)) : 0;
            district.Give(Homes, land, limits);
            remaining -= land;

            double excess = district.Land[(int)Homes] == 0 ? district.People : wanted > land ? district.People * (1 - land / wanted) : 0;
            var takers = Overflow(district, excess, open.FindAll(other => Room(other) > 0));
            string homes = land > 0
                ? Invariant($"{district.Shares[Homes]:0.#}% of district {district.Number}, for {district.People:N0} people")
                : Invariant($"none in district {district.Number}");
            string moved = takers.Count > 0 && excess >= 0.5
                ? Invariant($" {excess:N0} find no room, and move to {takers.Count} other{(takers.Count == 1 ? "" : "s")}.") : "";
            var step = new AllocationStep(
                PlanLevel.District, district.Number, Homes, $"{state[Homes].Label}: {homes}. It is the densest that is left.{moved}",
                    ratings[district.Number]);
            yield return new PlannedStep(step, takers.Append(district));
        }
    }

    private PlannedStep Move(List<Rating> ratings)
    {
        // A pinned district draws people by its homes, beside those of the city.
        double usualShare = state.Settings.WantedShares[Homes];
        double Pull(LandUnit district) =>
            (district.People + 1e-9 * district.Area) * Math.Pow(1 + state.Rules.Mobility, ratings[district.Number].Total)
            * (district.IsPinned && usualShare > 0 ? district.Shares[Homes] / usualShare : 1);
        double[] pulls = [.. districts.Select(Pull)];
        double total = pulls.Sum(), moved = 0;
        foreach (var (district, pull) in districts.Zip(pulls))
        {
            double people = total > 0 ? state.Population * pull / total : 0;
            (moved, district.People) = (moved + Math.Max(0, people - district.People), people);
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
            (taker.People, district.People) = (taker.People + excess / takers.Count, Math.Max(0, district.People - excess / takers.Count));
        return takers;
    }
}
