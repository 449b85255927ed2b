// Measures rulesheets in Sancho's propositional network. Sancho's classes and jars must be on the
// class path, and the variable COMPUTERNAME must be set.
//
//   SanchoSpeed SECONDS FILE...   random joint moves per CPU second, a line for each file

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ggp.base.util.game.Game;
import org.ggp.base.util.propnet.polymorphic.forwardDeadReckon.ForwardDeadReckonInternalMachineState;
import org.ggp.base.util.statemachine.implementation.propnet.forwardDeadReckon.ForwardDeadReckonPropnetStateMachine;

final class SanchoSpeed {
  private static final int TURNS = 25;
  private static final int LONGEST_PLAY = 1000;

  private final ForwardDeadReckonPropnetStateMachine network =
      new ForwardDeadReckonPropnetStateMachine();
  private final ForwardDeadReckonPropnetStateMachine.PlayoutInfo play;
  private final ForwardDeadReckonInternalMachineState initial;
  private final List<Double> rates = new ArrayList<>();

  private SanchoSpeed(String file) throws IOException {
    String text = Files.readString(Path.of(file), StandardCharsets.ISO_8859_1);
    network.initialize(Game.createEphemeralGame(Game.preprocessRulesheet(text)).getRules());
    // Greedy playouts search as they go, and so would not measure the rulesheet alone.
    network.enableGreedyRollouts(false, true);
    initial = network.createInternalState(network.getInitialState());
    play = network.new PlayoutInfo(-1);
    play.cutoffDepth = LONGEST_PLAY;
  }

  private double rate(double duration) {
    var clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    long moves = 0;
    long spent = 0;
    // Reading the CPU clock costs as much as several moves, so it is read once a millisecond.
    while (spent < duration * 1e9) {
      long pause = System.nanoTime() + 1_000_000;
      do {
        for (int plays = 0; plays < 16; plays++) {
          network.getDepthChargeResult(initial, play);
          network.getGoal(network.getRoles()[0]);
          moves += play.playoutLength;
        }
      } while (System.nanoTime() < pause);
      spent = clock.getCurrentThreadCpuTime() - start;
    }
    return moves * 1e9 / spent;
  }

  // The files take turns, and each gets the median of its own.
  public static void main(String[] arguments) throws IOException {
    double duration = Double.parseDouble(arguments[0]);
    List<SanchoSpeed> players = new ArrayList<>();
    for (String file : List.of(arguments).subList(1, arguments.length)) {
      players.add(new SanchoSpeed(file));
    }
    for (SanchoSpeed player : players) {
      player.rate(duration / 4);
      // Sancho times two ways to set a state, as it does before a match.
      player.network.optimizeStateTransitionMechanism(
          System.currentTimeMillis() + 10 + Math.round(duration * 250));
    }
    for (int turn = 0; turn < TURNS; turn++) {
      for (SanchoSpeed player : players) {
        player.rates.add(player.rate(duration / TURNS));
      }
    }
    for (SanchoSpeed player : players) {
      player.rates.sort(null);
      System.out.println(player.rates.get(TURNS / 2));
    }
  }
}
