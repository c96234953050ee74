package org.bfork.ir.passes;

/** Says which parts of a program deserve optimising. A loop is known by the index of its {@code [}. */
public interface Focus {
    /** The whole program, however it has run. */
    Focus EVERYTHING = new Focus() {
        @Override
        public boolean isWhole() {
            return true;
        }

        @Override
        public boolean isHot(int loop) {
            return true;
        }

        @Override
        public boolean isEntered(int loop) {
            return true;
        }

        @Override
        public boolean mayBeBranch(int loop) {
            return true;
        }

        @Override
        public boolean isNearEdge(int loop) {
            return false;
        }
    };

    /** Whether to take the whole program. If not, only hot loops are taken, with the small loops inside them. */
    boolean isWhole();

    boolean isHot(int loop);

    /** Whether a thread has been inside this loop, without which nothing there can be hot. */
    boolean isEntered(int loop);

    /** Whether nothing speaks against taking this loop for one half of a conditional, which runs at most once. */
    boolean mayBeBranch(int loop);

    /** Whether guards that reach across this loop keep failing, so that it needs guards of its own. */
    boolean isNearEdge(int loop);
}
