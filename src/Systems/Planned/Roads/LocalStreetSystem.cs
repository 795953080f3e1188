namespace Cityloom.Systems;

/// <summary>Fills each neighbourhood with local streets, in the model's pattern for its dominant use and its place in the city.</summary>
internal sealed class LocalStreetSystem(CityPlan plan) : CitySystem(plan.City)
{
    public override void Update(in int step)
    {
        plan.CloseStep();
        var map = new ShapeMap(plan.Neighbourhoods.ConvertAll(unit => unit.Shape));
        var wishes = plan.Neighbourhoods.ConvertAll(unit =>
            new Neighbourhood(plan[unit.Shares.Dominant], Model.Fabrics, unit.LandValue == 2 ? Belt.Outskirts : Belt.Inner, unit.Site));
        plan.Streets.Site.Districts = new PlannedMap(point => wishes[map.At(point)]);
        DrawnRoads.Of(plan.Streets.Site)?.AddToPlan();
        plan.Streets.Finish();
        plan.Streets.Commit();
    }
}
