namespace Cityloom.Systems;

/// <summary>Fills each neighbourhood with local streets, in the model's pattern for its dominant use and its place in the city.</summary>
internal sealed class LocalStreetSystem(PlanningState state) : CitySystem(state.City)
{
    public override void Update(in int step)
    {
        state.CloseStep();
        var map = new ShapeMap(state.Neighbourhoods.ConvertAll(unit => unit.Shape));
        var wishes = state.Neighbourhoods.ConvertAll(unit =>
        {
            var belt = unit.LandValue == LandValueBand.Low ? Belt.Outskirts : Belt.Inner;
            return new Neighbourhood(state[unit.Shares.Dominant], Model.Fabrics, belt, unit.Site);
        });
        state.Streets.Site.Districts = new PlannedMap(point => wishes[map.At(point)]);
        DrawnRoads.Of(state.Streets.Site)?.AddToPlan();
        state.Streets.Finish();
        state.Streets.Commit();
    }
}
