Forks for ever
+[Y[-]+]
