using Cityloom.Systems;

namespace Cityloom.Engine;

/// <summary>Is called after each step of <see cref="CityEngine.Run"/>.</summary>
/// <param name="simulation">The city just after a step.</param>
/// <param name="stepsInStage">How many steps its stage has taken.</param>
/// <param name="stageIsDone">Whether that was the stage's last.</param>
internal delegate void StepObserver(Simulation simulation, int stepsInStage, bool stageIsDone);
